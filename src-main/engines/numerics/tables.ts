/** A view of one row of a table that is stored row by row. */
export const rowAt = (values: Float64Array, width: number, row: number): Float64Array =>
  values.subarray(row * width, (row + 1) * width);

export const columnOf = (table: Float64Array, width: number, column: number): Float64Array =>
  Float64Array.from({ length: table.length / width }, (_, row) => table[row * width + column]);

/** A narrower table, with only the columns at `places`. */
export function columnsOf(table: Float64Array, rows: number, places: number[]): Float64Array {
  const width = table.length / rows;
  return new Float64Array(rows * places.length).map(
    (_, at) => table[Math.floor(at / places.length) * width + places[at % places.length]],
  );
}
