import { InputError } from '../../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../../src-shared/display/format.ts';
import { listNames } from '../../../../../src-shared/display/maintenance-text.ts';

/** The loop of that name in any case, or with no name the only one. `place` begins a complaint. */
export function chooseLoop<Loop extends { name: string }>(
  loops: Loop[],
  wanted: string | undefined,
  place: string,
): Loop {
  if (loops.length === 0) throw new InputError(`${place} has no loops. Import an export first.`);
  const names = listNames(loops.map(({ name }) => name));
  if (wanted === undefined) {
    if (loops.length === 1) return loops[0];
    throw new InputError(
      `${place} has ${formatCount(loops.length, 'loop')}: ${names}. Name one with --loop.`,
    );
  }
  const loop =
    loops.find(({ name }) => name === wanted) ??
    loops.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (!loop) throw new InputError(`${place} has no loop named "${wanted}". It has ${names}.`);
  return loop;
}
