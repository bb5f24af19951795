import type { Sensor } from '../../../src-shared/sensors/sensor-file.ts';
import type { Recipe, TrainingReport } from '../../../src-shared/sensors/training.ts';
import { renameTagsIn } from '../../../src-shared/series/tag-references.ts';

/** A model, with how it was made. */
export interface TrainedSensor {
  sensor: Sensor;
  recipe: Recipe;
  /** Null for a sensor that came from a file. */
  report: TrainingReport | null;
}

export function withTagsRenamed(trained: TrainedSensor, newName: (tag: string) => string): TrainedSensor {
  const { sensor, recipe, report } = structuredClone(trained);
  for (const tag of [sensor.target, ...sensor.inputs]) tag.name = newName(tag.name);
  for (const part of [sensor, recipe]) part.runsWhen &&= renameTagsIn(part.runsWhen, newName);
  const aboutInputs = [
    ...(report?.candidates ?? []).flatMap(({ influences, audit }) => [
      ...influences,
      ...(audit?.effects ?? []),
    ]),
    ...(report?.leftOut ?? []),
    ...(recipe.signs ?? []),
  ];
  for (const about of aboutInputs) about.input &&= newName(about.input);
  for (const equation of report?.candidates.flatMap(({ audit }) => audit?.equation ?? []) ?? []) {
    equation.lines = equation.lines.map((line) => renameTagsIn(line, newName));
    equation.key = renameTagsIn(equation.key, newName);
  }
  if (recipe.formula) {
    const { text, aliases } = recipe.formula;
    const words = new Set(text.split(/[^\p{L}\p{N}_.]+/u));
    // A formula goes on calling an input by the name that it had.
    for (const name of recipe.inputs) {
      if (newName(name) !== name && words.has(name) && !aliases.some((alias) => alias.name === name))
        aliases.push({ name, input: name });
    }
    for (const alias of aliases) alias.input = newName(alias.input);
  }
  return {
    sensor,
    recipe: { ...recipe, target: newName(recipe.target), inputs: recipe.inputs.map(newName) },
    report,
  };
}
