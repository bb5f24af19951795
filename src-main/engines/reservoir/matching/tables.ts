import { placeOf } from '../cells.ts';
import type { Study } from '../study.ts';
import { percentilesOf, rankedMembers } from './match-result.ts';
import type { MatchState } from './match-state.ts';
import { matchedMeasurements } from './measurements.ts';

type Table = (string | number)[][];

const STAGES = ['prior', 'posterior'] as const;

const TABLES = {
  observations: (study, state) => [
    ['day', 'variable', 'value', 'unit'],
    ...matchedMeasurements(study, state).map(({ day, variable, value }) => [
      study.matchDays[day],
      study.variables[variable].name,
      value,
      study.variables[variable].unit ?? '',
    ]),
  ],
  predictions: ({ variables, reportDays }, { members }) => [
    ['stage', 'member', 'day', 'variable', 'value', 'unit'],
    ...STAGES.flatMap((stage) =>
      members.flatMap((member) =>
        Array.from(member[stage], (value, at) => [
          stage,
          member.number,
          reportDays[Math.floor(at / variables.length)],
          variables[at % variables.length].name,
          value,
          variables[at % variables.length].unit ?? '',
        ]),
      ),
    ),
  ],
  forecast: (study, { members }) => [
    ['stage', 'day', 'variable', 'p10', 'p50', 'p90', 'unit'],
    ...STAGES.flatMap((stage) =>
      study.variables.flatMap(({ name, unit }, variable) => {
        const { p10, p50, p90 } = percentilesOf(
          study,
          members.map((member) => member[stage]),
          variable,
        );
        return study.reportDays.map((day, at) => [stage, day, name, p10[at], p50[at], p90[at], unit ?? '']);
      }),
    ),
  ],
  members: (study, state) => [
    ['rank', 'member', 'wmseBefore', 'wmseAfter', 'r2Before', 'r2After'],
    ...rankedMembers(study, state).map(({ member, before, after }, at) => [
      at + 1,
      member,
      before.wmse,
      after.wmse,
      before.r2,
      after.r2,
    ]),
  ],
  // The members' geometric mean, in md, and the deviation of their logarithms.
  permeability: ({ grid }, { maps }) => {
    const { mean, spread } = maps[maps.length - 1];
    const short = (value: number): number => Number(value.toPrecision(5));
    return [
      ['i', 'j', 'k', 'permeability', 'logSpread', 'unit'],
      ...Array.from(mean, (log, cell) => [
        ...placeOf(cell, grid.cells).map((index) => index + 1),
        short(Math.exp(log)),
        short(spread[cell]),
        'md',
      ]),
    ];
  },
} satisfies Record<string, (study: Study, state: MatchState) => Table>;

/** A finished match's results, with a header row. The unit is a last column, so that scripts find the others by name or place. */
export const tableOf = (study: Study, state: MatchState, table: keyof typeof TABLES): Table =>
  TABLES[table](study, state);
