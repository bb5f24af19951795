// Run in a process of its own, so that its time and memory can be measured. Prints the model.
import { trainSvr } from '../../src-main/engines/sensors/svr/train-svr.ts';
import { BENCH_INPUTS, BENCH_ROWS, BENCH_SETTINGS, regressionData } from './regression-data.ts';

const { rows, targets } = regressionData(BENCH_ROWS, BENCH_INPUTS, 1);
console.log(JSON.stringify(trainSvr(rows, targets, BENCH_SETTINGS)));
