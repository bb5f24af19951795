import type { FilterSettings } from '../../../src-shared/estimators/settings.ts';
import type { DataRecord } from '../models/model.ts';

/** What every tuner is given besides its request. */
export interface TuningJob {
  /** The model file. */
  text: string;
  /** Separate runs of the plant, each from the model's initial state. */
  records: DataRecord[];
  seed: number;
  /** The filter that will run the tuned model, if not the default one. It draws no random numbers. */
  settings?: FilterSettings;
  /** It throws to cancel. `curve` is the result's curve so far. */
  report(fraction: number, message: string, curve: number[]): void;
}
