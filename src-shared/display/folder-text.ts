import type { FileReading, WatchedFileSummary } from '../sources/watching.ts';
import { describeChoices } from './read-options.ts';

const ZONE_SOURCES: Record<NonNullable<FileReading['zone']>['from'], string> = {
  file: 'as the file says, whatever is chosen',
  folder: 'as chosen for this folder',
  remembered: 'remembered from an earlier import',
  computer: "this computer's",
};

function describeReading({ zone, remembered }: FileReading): string {
  const choices = describeChoices(remembered).map(({ text }) => text);
  return [
    zone && `Time zone: ${zone.name ? `${zone.name}, ` : ''}${ZONE_SOURCES[zone.from]}.`,
    choices.length > 0 && `Remembered for this layout: ${choices.join('; ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A line for each way in which the files were read. Where they differ, each names its newest file. */
export function describeReadings(files: Pick<WatchedFileSummary, 'name' | 'reading'>[]): string[] {
  const read = files.flatMap(({ name, reading }) =>
    reading ? [{ name, text: describeReading(reading) }] : [],
  );
  const ways = Map.groupBy(read, ({ text }) => text);
  return [...ways]
    .filter(([text]) => text !== '')
    .map(([text, [{ name }, ...others]]) =>
      ways.size === 1 ? text : `${name}${others.length > 0 ? ' and others' : ''} · ${text}`,
    );
}
