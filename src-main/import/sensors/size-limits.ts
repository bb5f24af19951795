/** Many times what the largest sensor has. Checking the schema costs memory for every part that is wrong. */
export const MOST_PARTS = 50_000;

/** An SVR's arrays of numbers, which alone may be long. */
const BULK = new Set(['vectors', 'coefficients']);
const [OPENING_BRACE, OPENING_BRACKET] = Buffer.from('{[');

export function containersIn(json: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < json.length; i++) if (json[i] === OPENING_BRACE || json[i] === OPENING_BRACKET) count++;
  return count;
}

export function isOversized(sensor: object): boolean {
  const parts: unknown[] = [sensor];
  for (const part of parts) {
    if (typeof part !== 'object' || part === null) continue;
    if (Array.isArray(part) && part.length > MOST_PARTS) return true;
    for (const [key, value] of Object.entries(part)) {
      const isBulk = BULK.has(key) && Array.isArray(value) && value.every(Number.isFinite);
      if (!isBulk && parts.push(value) > MOST_PARTS) return true;
    }
  }
  return false;
}
