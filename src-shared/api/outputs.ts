import type { Method } from './inputs.ts';
import type { DataOutputs } from './methods/data.ts';
import type { LoopOutputs } from './methods/loops.ts';

/** Every output survives JSON: no typed arrays, no NaN. */
type Outputs = DataOutputs & LoopOutputs;

export type Output<M extends Method> = Outputs[M];
