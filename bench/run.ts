import { benchSensorDrift } from './accuracy/sensor-drift.ts';
import { benchSensorGains } from './accuracy/sensor-gains.ts';
import { benchSensorAccuracy } from './accuracy/sensors.ts';
import type { BenchRow } from './bench-row.ts';
import { benchLoopKinds } from './diagnosis/kind-accuracy.ts';
import { benchRealLoops } from './diagnosis/real-accuracy.ts';
import { benchSimulatedLoops } from './diagnosis/simulated-accuracy.ts';
import { benchUnit } from './diagnosis/unit-accuracy.ts';
import { benchEstimateMemory } from './estimate-memory.ts';
import { benchLorenz } from './filters/lorenz.ts';
import { benchMeterNaming } from './filters/meter-naming.ts';
import { benchFilterSpeed } from './filters/speed.ts';
import { benchImport, benchImportAmongTags } from './import.ts';
import { benchLiveSource } from './live-source.ts';
import { describeHardware, formatTable } from './report.ts';
import { benchSimulator } from './reservoir/simulator.ts';
import { benchStudies } from './reservoir/studies.ts';
import { benchUpdate } from './reservoir/update.ts';
import { benchRetuneAccuracy } from './retune/accuracy.ts';
import { benchRetuneSpeed } from './retune/speed.ts';
import { benchReview } from './review.ts';
import { benchSensors } from './sensors.ts';
import { benchPrediction } from './sensors/prediction.ts';
import { benchRetention, benchSoak } from './soak/soak.ts';
import { benchTrend } from './trend.ts';
import { benchIdentification } from './tuning/identification.ts';
import { benchPreferential } from './tuning/preferential.ts';
import { benchTuningSpeed } from './tuning/speed.ts';
import { benchVariants } from './tuning/variants.ts';

const BENCHMARKS: Record<string, () => Promise<BenchRow[]>> = {
  import: benchImport,
  'import-among-tags': benchImportAmongTags,
  'live-source': benchLiveSource,
  trend: benchTrend,
  review: benchReview,
  sensors: benchSensors,
  prediction: benchPrediction,
  filters: async () => benchFilterSpeed(),
  'estimate-memory': benchEstimateMemory,
  tuning: benchTuningSpeed,
  'tuning-accuracy': async () => [
    ...(await benchPreferential()),
    ...(await benchVariants()),
    ...(await benchIdentification()),
  ],
  reservoir: async () => [...(await benchSimulator()), ...(await benchUpdate())],
  studies: async () => benchStudies(),
  lorenz: async () => benchLorenz(),
  meters: async () => benchMeterNaming(),
  'sensor-accuracy': benchSensorAccuracy,
  'sensor-gains': async () => benchSensorGains(),
  'sensor-drift': async () => benchSensorDrift(),
  diagnosis: async () => [...benchRealLoops(), ...benchLoopKinds(), ...benchSimulatedLoops()],
  unit: benchUnit,
  retune: benchRetuneSpeed,
  'retune-accuracy': async () => benchRetuneAccuracy(),
  soak: benchSoak,
  retention: benchRetention,
};

const known = Object.keys(BENCHMARKS);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark named "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

// Unlike the default action, this runs the exit handlers that remove temporary files.
process.on('SIGINT', () => process.exit(130));

const rows: BenchRow[] = [];
const failures: string[] = [];
for (const name of names) {
  console.error(`Measuring ${name}...`);
  try {
    rows.push(...(await BENCHMARKS[name]()));
  } catch (error) {
    failures.push(`${name} could not be measured: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
if (rows.length > 0) console.log(`\n${formatTable(rows)}\n\n${describeHardware()}`);
// Beside the table, so that it is not taken for complete.
for (const failure of failures) console.error(failure);
