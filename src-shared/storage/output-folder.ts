/** No watched folder imports a file of this name, so estimates never come back in as plant data. */
export const ESTIMATES_FILE = 'sightglass-estimates.csv';

export interface OutputFolder {
  path: string;
  /** Only a restored backup names it, so nothing is written there. */
  isOnHold: boolean;
  reportWrittenAt: number | null;
  problem: string | null;
}
