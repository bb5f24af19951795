/** What equations call an input: FIC101.PV is FIC101_PV, and 10-FI-1 is _10_FI_1. */
export function inputSymbol(column: string): string {
  return column.replace(/[^\p{L}\p{M}\d_]/gu, '_').replace(/^[\p{M}\d]/u, '_$&');
}
