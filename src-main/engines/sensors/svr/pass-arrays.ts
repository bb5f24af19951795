import { paddedLength, type Routines, type Workspace } from '../../simd/workspace.ts';

/** The arrays that the SIMD pass works on. Each active set takes them over from the one before. */
export class PassArrays {
  readonly routines: Routines;
  readonly residuals: Float64Array;
  readonly riseShift: Float64Array;
  readonly fallShift: Float64Array;
  readonly noRow: Float32Array;
  readonly shortlist: Int32Array;

  static bytesFor(count: number): number {
    return (3 * 8 + 2 * 4) * paddedLength(count);
  }

  constructor(count: number, workspace: Workspace) {
    const length = paddedLength(count);
    this.routines = workspace.routines;
    this.residuals = workspace.doubles(length);
    this.riseShift = workspace.doubles(length);
    this.fallShift = workspace.doubles(length);
    this.noRow = workspace.singles(length).fill(0);
    this.shortlist = workspace.integers(length);
  }
}
