const HOUR_KEY =
  /^((hour|hr)(ending|end|beginning|starting|start|ofday)?|h[eb]|stunde|heure|hora|ora|uur|godzina|час|時|时|小时|시)$/;

/**
 * Whether the numbers beside a column of dates count the hours of each day, from 0 to 23 or from 1 to 24. Shifts and
 * samples are numbered too, so either the header must say so or the count must start again after a day's last hour.
 */
export function countsHours(key: string, numbers: number[], dates: string[]): boolean {
  if (numbers.length === 0 || !numbers.every((hour) => Number.isInteger(hour) && hour >= 0 && hour <= 25))
    return false;
  if (HOUR_KEY.test(key) && (new Set(dates).size < dates.length || /^hour./.test(key))) return true;
  if (numbers.length !== dates.length) return false;
  const steps = numbers
    .slice(1)
    .map((hour, i) => ({ size: Math.abs(hour - numbers[i]), isNewDay: dates[i + 1] !== dates[i] }));
  return (
    steps.some(({ size, isNewDay }) => isNewDay && size === 23) &&
    steps.every(({ size, isNewDay }) => isNewDay || size <= 2)
  );
}
