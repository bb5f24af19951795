import type { Command } from 'commander';
import { addSensorPredict } from './sensor-predict.ts';
import { addSensorTrain } from './sensor-train.ts';

export function addSensor(program: Command): void {
  const sensor = program
    .command('sensor')
    .description('train a soft sensor on a file, or run one over a file');
  addSensorTrain(sensor);
  addSensorPredict(sensor);
}
