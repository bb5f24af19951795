import { MAX_FILE_BYTES } from '../../src-shared/sources/imports.ts';

const MB = 1024 * 1024;

/** Well above real use. Past them a file is refused at once, so memory stays bounded. */
export const LIMITS = {
  fileBytes: MAX_FILE_BYTES,
  lineBytes: 8 * MB,
  columns: 50_000,
  tags: 100_000,
  qualitiesPerValue: 16,
  nameLength: 1000,
  textLength: 10_000,
  textsPerTag: 100_000,
};

export const formatBytes = (bytes: number): string =>
  bytes >= 1024 * MB ? `${Number((bytes / 1024 / MB).toFixed(1))} GB` : `${Math.round(bytes / MB)} MB`;
