import { recipe as recipeSchema, type Recipe } from '../../../../src-shared/sensors/training.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import { readSensorFile, writeSensorFile } from '../../../import/sensors/sensor-file.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import type { Deployment } from './sensors.write.ts';

export function exportSensor({ id, file }: { id: number; file: SourceFile }, context: TaskContext): void {
  context.read(({ sensors, sensorVersions }) => {
    const { name, version, specification, bias } = sensors.get(id);
    const { sensor, recipe } = sensorVersions.get(id, version);
    writeSensorFile(file, { ...sensor, bias, name, specification, recipe });
  });
}

export function loadSensorFile(file: SourceFile): Deployment {
  const { name, specification = { low: null, high: null }, recipe, ...sensor } = readSensorFile(file);
  const inputs = [...new Set([...(recipe?.inputs ?? []), ...sensor.inputs.map((input) => input.name)])];
  // The range that it was trained on may lie outside the data here.
  const retraining = {
    ...(recipe ?? likelyRecipe(sensor)),
    target: sensor.target.name,
    inputs,
    runsWhen: sensor.runsWhen,
    clamp: sensor.clamp,
    range: undefined,
  };
  return {
    name: name ?? sensor.target.name,
    specification,
    trained: { sensor, recipe: retraining, report: null },
  };
}

function likelyRecipe({ target, inputs, members, labDelayMs, bias }: Sensor): Recipe {
  const dynamic = members.some(({ order }) => order > 0);
  return recipeSchema.parse({
    target: target.name,
    inputs: [inputs[0].name],
    log: target.log,
    dynamic,
    labDelayMs,
    bias,
  });
}
