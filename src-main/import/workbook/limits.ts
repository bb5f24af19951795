const MB = 1024 * 1024;

/** Well above real use. Past them a workbook is refused at once, so memory stays bounded. */
export const WORKBOOK_LIMITS = {
  /** Unpacked. A full sheet of a million rows and 150 tags takes about 6 GB. */
  sheetBytes: 16 * 1024 * MB,
  /** Unpacked, with the markup. */
  sharedStringsPartBytes: 1024 * MB,
  /** Unpacked: the list of sheets, the styles, and the links between parts. */
  otherPartBytes: 32 * MB,
  /** The zip's list of its parts. */
  directoryBytes: 8 * MB,
  /** Shared strings are the only thing held whole, so these two bound the memory. */
  sharedStrings: 8_000_000,
  sharedStringBytes: 128 * MB,
  /** Excel's own limits are 32,767 characters and 16,384 columns. */
  cellCharacters: 100_000,
  columns: 16_384,
  rowCharacters: 8_000_000,
  /** The XML parser holds all that lies between two tags, and every tag that is open. */
  charactersBetweenTags: 1_000_000,
  nesting: 64,
};
