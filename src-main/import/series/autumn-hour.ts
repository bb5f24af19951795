import type { AutumnEvidence } from '../time/local-clock.ts';

/** Whether the file starts inside the repeated hour and leaves it with no step back, as only the second pass can. */
export function startsInSecondPass(series: AutumnEvidence[]): boolean {
  const timed = series.filter(({ firstReading }) => !Number.isNaN(firstReading));
  if (!timed.some(({ start }) => start === 'ranOut') || timed.some(({ start }) => start === 'told'))
    return false;
  return timed.reduce((a, b) => (b.firstReading < a.firstReading ? b : a)).start !== 'outside';
}

export function autumnWarnings(series: AutumnEvidence[], zone: string, newestFirst: boolean): string[] {
  const untold = series.find(({ untoldReading }) => untoldReading !== null)?.untoldReading;
  if (typeof untold !== 'number') return [];
  const reading = new Date(untold).toISOString().slice(0, 16).replace('T', ' ');
  return [
    `Clocks in ${zone} show ${reading} twice, and the rows do not tell which is meant. Such times were taken as the ${newestFirst ? 'later' : 'earlier'} one, and may be an hour off. Export with offsets or in UTC to be sure.`,
  ];
}
