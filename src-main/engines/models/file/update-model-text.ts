import { isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import { InputError } from '../../../../src-shared/api/errors.ts';
import type { NoiseSpec, ParameterNoiseSpec } from '../../../../src-shared/estimators/model.ts';
import { parseYaml } from '../../yaml/parse-yaml.ts';
import { mendPastedText } from '../../yaml/pasted-text.ts';
import { notAParameter } from '../tracking.ts';
import { noiseForm, parameterNoiseForm } from './noise-form.ts';
import { readModel } from './read-model.ts';
import { yamlText } from './yaml-text.ts';

/** What is left out stays as it is. */
export interface ModelChanges {
  parameters?: { name: string; value?: number; sd?: number }[];
  states?: { name: string; initial?: number; variance?: number }[];
  processNoise?: NoiseSpec;
  measurementNoise?: NoiseSpec;
  parameterNoise?: ParameterNoiseSpec;
}

interface Edit {
  from: number;
  to: number;
  text: string;
}

interface Place {
  key: ParsedNode;
  value: ParsedNode;
  isInFlow: boolean;
}

/** Changes numbers in place, so comments and layout stay. Throws an InputError unless the result is a valid model. */
export function updateModelText(original: string, changes: ModelChanges): string {
  const spec = readModel(original);
  let text = mendPastedText(original);
  const root = parseYaml(text, 'model').root as ParsedNode;
  const edits: Edit[] = [];
  for (const { name, value, sd } of changes.parameters ?? []) {
    if (!spec.parameters.some((known) => known.name === name)) throw notAParameter(spec, name);
    edits.push(...parameterEdits(text, find(find(root, 'parameters').value, name).value, value, sd));
  }
  for (const { name, initial, variance } of changes.states ?? []) {
    const state = find(find(root, 'states').value, name).value;
    edits.push(
      ...setNumber(find(state, 'initial').value, initial),
      ...setNumber(find(state, 'variance').value, variance),
    );
  }
  for (const key of ['processNoise', 'measurementNoise'] as const) {
    const noise = changes[key];
    if (noise) edits.push(...noiseEdits(text, find(root, key), noiseForm(noise)));
  }
  if (changes.parameterNoise) {
    const form = parameterNoiseForm(changes.parameterNoise);
    edits.push(
      ...(spec.parameterNoise
        ? noiseEdits(text, find(root, 'parameterNoise'), form)
        : keyBefore(text, find(root, 'processNoise'), 'parameterNoise', form)),
    );
  }

  for (const edit of edits.sort((a, b) => b.from - a.from))
    text = text.slice(0, edit.from) + edit.text + text.slice(edit.to);
  readModel(text, 'The changed model');
  return (
    (original.startsWith('\uFEFF') ? '\uFEFF' : '') +
    text.replaceAll('\n', /\r\n?/.exec(original)?.[0] ?? '\n')
  );
}

function find(map: ParsedNode, name: string): Place {
  const pair = isMap(map) && map.items.find(({ key }) => isScalar(key) && key.value === name);
  if (!pair || !pair.value) throw new InputError(`The model has no "${name}" to change. Check the name.`);
  return { key: pair.key, value: pair.value, isInFlow: Boolean(map.flow) };
}

/** A number that keeps its value keeps its spelling too. */
function setNumber(node: ParsedNode, value: number | undefined): Edit[] {
  if (value === undefined || Number(String(node)) === value) return [];
  return [{ from: node.range[0], to: node.range[1], text: String(value) }];
}

function newLineAt(text: string, { range: [start] }: ParsedNode): string {
  return `\n${' '.repeat(start - text.lastIndexOf('\n', start) - 1)}`;
}

function parameterEdits(text: string, node: ParsedNode, value?: number, sd?: number): Edit[] {
  if (!isMap(node)) {
    if (sd === undefined) return setNumber(node, value);
    return [{ from: node.range[0], to: node.range[1], text: `{ value: ${value ?? node}, sd: ${sd} }` }];
  }
  const place = find(node, 'value');
  const edits = setNumber(place.value, value);
  if (sd === undefined) return edits;
  if (node.has('sd')) return [...edits, ...setNumber(find(node, 'sd').value, sd)];
  const end = place.value.range[1];
  const at = place.isInFlow ? end : `${text}\n`.indexOf('\n', end);
  return [
    ...edits,
    { from: at, to: at, text: `${place.isInFlow ? ', ' : newLineAt(text, place.key)}sd: ${sd}` },
  ];
}

/** Before a key and not after one, whose value may be changing too. */
function keyBefore(text: string, { key, isInFlow }: Place, name: string, form: object): Edit[] {
  const added = isInFlow ? `${name}: ${yamlText(form, true).trimEnd()}, ` : yamlText({ [name]: form });
  return [{ from: key.range[0], to: key.range[0], text: added.replaceAll('\n', newLineAt(text, key)) }];
}

function noiseEdits(text: string, { key, value, isInFlow }: Place, form: object): Edit[] {
  const inPlace = sameShapeEdits(value, form);
  if (inPlace) return inPlace;
  // The shape changes. Comments from within the old value go above the new one.
  const from = key.range[1];
  const old = text.slice(from, value.range[1]).trimEnd();
  const comments = (old.match(/#.*/g) ?? []).map((comment) => `${comment}\n`).join('');
  const body = comments + yamlText(form, isInFlow).trimEnd();
  const lead = /^[[{]/.test(body) ? ' ' : '\n';
  return [
    { from, to: from + old.length, text: `:${(lead + body).replaceAll('\n', `${newLineAt(text, key)}  `)}` },
  ];
}

function sameShapeEdits(node: ParsedNode, form: unknown): Edit[] | undefined {
  if (typeof form === 'number') return isScalar(node) ? setNumber(node, form) : undefined;
  if (!Array.isArray(form) || !isSeq(node) || node.items.length !== form.length) return undefined;
  const edits = node.items.map((item, i) => sameShapeEdits(item, form[i]));
  return edits.every((edit) => edit !== undefined) ? edits.flat() : undefined;
}
