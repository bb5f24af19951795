import type { Method } from './inputs.ts';
import type { DataOutputs } from './methods/data.ts';
import type { LoopOutputs } from './methods/loops.ts';
import type { WatchingOutputs } from './methods/watching.ts';
import type { KeepingOutputs } from './methods/keeping.ts';

/** Every output survives JSON: no typed arrays, no NaN. */
type Outputs = DataOutputs & LoopOutputs & WatchingOutputs & KeepingOutputs;

export type Output<M extends Method> = Outputs[M];
