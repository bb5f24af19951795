import type { Audit } from '../../../../src-shared/sensors/audit.ts';
import type { Sensor, Term } from '../../../../src-shared/sensors/sensor-file.ts';
import { referenceTo } from '../../../../src-shared/series/tag-references.ts';
import { sharesOf } from '../member-run.ts';
import { isLinear } from './input-effects.ts';

/** Enough that terms which nearly cancel still give the estimate. */
const DIGITS = 8;

const FUNCTIONS = [
  'DELAY(x, t) is x as it was t seconds ago.',
  'AVERAGE(x, a, b) is the mean of its samples from a to b seconds ago, both included.',
];

const numberText = (value: number): string => String(Number(value.toPrecision(DIGITS)));

function termText({ input, first, last }: Term, { inputs, stepMs }: Sensor): string {
  const { name, category } = inputs[input];
  const signal = category ? `(${referenceTo(name)} == ${JSON.stringify(category.label)})` : referenceTo(name);
  const [from, to] = [first, last].map((lag) => numberText((lag * stepMs) / 1000));
  if (first === last) return first === 0 ? signal : `DELAY(${signal}, ${from})`;
  return `AVERAGE(${signal}, ${from}, ${to})`;
}

/** `null` unless the sensor is linear in its inputs' past. */
export function equationOf(sensor: Sensor): Audit['equation'] {
  const { members, target, clamp, runsWhen, stepMs } = sensor;
  if (!members.every((member) => isLinear(member) && member.order === 0)) return null;
  const shares = sharesOf(members);
  const weights = new Map<string, number>();
  let intercept = 0;
  members.forEach(({ terms, regressor }, i) => {
    if (regressor.kind !== 'fitted') return;
    intercept += shares[i] * regressor.intercept;
    terms.forEach((term, k) => {
      const text = termText(term, sensor);
      weights.set(text, (weights.get(text) ?? 0) + shares[i] * regressor.weights[k]);
    });
  });
  const unclamped = target.log ? 'EXP(MODEL + BIAS)' : 'MODEL + BIAS';
  const limited = (name: string, limit: number | null | undefined, text: string): string =>
    typeof limit === 'number' ? `${name}(${numberText(limit)}, ${text})` : text;
  const isUsed = (name: string): boolean => [...weights.keys()].some((text) => text.startsWith(name));
  const key = [
    `Run it every ${numberText(stepMs / 1000)} s${runsWhen === undefined ? '' : `, while ${runsWhen}`}.`,
    ...FUNCTIONS.filter((meaning) => isUsed(meaning.split('(')[0])),
    `BIAS starts at 0, and follows the ${target.log ? "lab value's logarithm" : 'lab value'} less MODEL.`,
  ];
  return {
    lines: [
      `MODEL = ${numberText(intercept)}`,
      ...Array.from(
        weights,
        ([text, weight]) => `  ${weight < 0 ? '-' : '+'} ${numberText(Math.abs(weight))} * ${text}`,
      ),
      `ESTIMATE = ${limited('MIN', clamp?.high, limited('MAX', clamp?.low, unclamped))}`,
    ],
    key: key.join(' '),
  };
}
