import { readFileSync, writeFileSync } from 'node:fs';

function edit(file, change) {
  const bytes = readFileSync(file);
  writeFileSync(file, change(bytes) ?? bytes);
}

/** A value that a test stores, so that `DAMAGE.sample` can find it. Its digits keep it from being packed. */
export const MARKED_VALUE = Math.PI;
const MARKED_BYTES = Buffer.from(Float64Array.of(MARKED_VALUE).buffer);

/** Ways in which a database file goes bad. */
export const DAMAGE = {
  header: (file) => edit(file, (bytes) => bytes.fill(0, 0, 100)),
  schema: (file) => edit(file, (bytes) => bytes.fill(0xff, 100, 4096)),
  tables: (file) => edit(file, (bytes) => bytes.fill(0xff, 16_384, 6 * 16_384)),
  end: (file) => edit(file, (bytes) => bytes.subarray(0, bytes.length / 2)),
  // The value is in its chunk's summaries too.
  sample: (file) =>
    edit(file, (bytes) => {
      while (bytes.includes(MARKED_BYTES)) bytes[bytes.indexOf(MARKED_BYTES)] ^= 1;
    }),
};

/** Of a chunk of one sample, whose outline ends in its least and greatest value. */
export const damageOutline = (file) =>
  edit(file, (bytes) => {
    bytes[bytes.indexOf(Buffer.concat([MARKED_BYTES, MARKED_BYTES]))] ^= 1;
  });
