export const DEFAULT_REPORT_LOOPS = 10;

/** Each takes a search of its loop's history, so only the worst loops to retune get their settings. */
export const MOST_REPORT_RETUNES = 10;

/** More would make a file too large to send or print. */
export const MOST_REPORT_LOOPS = 500;
