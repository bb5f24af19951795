import type { Samples } from '../../../src-shared/tags.ts';

export interface Signal extends Samples {
  name: string;
  unit: string | null;
}

export interface SensorData {
  target: Signal;
  inputs: Signal[];
}
