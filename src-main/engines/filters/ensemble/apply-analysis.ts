import { paddedLength, Workspace } from '../../simd/workspace.ts';
import type { Analysis } from './analysis.ts';

/** So many variables at a time stay in the processor's cache. */
const BLOCK = 256;

/** Scales an observation's `gains` for the variables from `start` on, in place, which localises it. */
export type Taper = (gains: Float64Array, start: number, observation: number) => void;

/** Updates the members in place. */
export function applyAnalysis(members: Float64Array[], { basis, weights }: Analysis, taper?: Taper): void {
  const [first] = members;
  const [memberCount, observationCount] = [members.length, basis.length];
  const width = paddedLength(Math.min(first.length, BLOCK));
  const rowCount = memberCount + observationCount;

  Workspace.use(8 * (rowCount * (width + 1) + width), (workspace) => {
    const { weightedSum } = workspace.routines;
    const offsets = workspace.doubles(memberCount * width).fill(0);
    const gains = workspace.doubles(observationCount * width);
    const change = workspace.doubles(width);
    const byMember = workspace.doubles(memberCount);
    const byObservation = workspace.doubles(observationCount);

    for (let start = 0; start < first.length; start += BLOCK) {
      const count = Math.min(BLOCK, first.length - start);
      // The basis adds up to 0 but for rounding, which offsets from one member keep from mattering.
      members.forEach((member, j) => {
        for (let v = 0; v < count; v++) offsets[j * width + v] = member[start + v] - first[start + v];
      });
      basis.forEach((row, observation) => {
        const gain = gains.subarray(observation * width, observation * width + count);
        byMember.set(row);
        weightedSum(gain.byteOffset, offsets.byteOffset, byMember.byteOffset, memberCount, width);
        taper?.(gain, start, observation);
      });
      members.forEach((member, j) => {
        for (let i = 0; i < observationCount; i++) byObservation[i] = weights[i][j];
        weightedSum(change.byteOffset, gains.byteOffset, byObservation.byteOffset, observationCount, width);
        for (let v = 0; v < count; v++) member[start + v] += change[v];
      });
    }
  });
}
