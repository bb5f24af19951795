import { Option } from 'commander';
import { FILTER_KINDS } from '../../../src-shared/estimators/filter-kinds.ts';
import { names, numberFrom } from './options.ts';

export const filterOption = (): Option =>
  new Option('--filter <kind>', 'default: kf for a linear model, else ekf').choices(FILTER_KINDS);

export const TRACK_FLAG = [
  '--track <names>',
  'parameters to estimate along with the states, such as a,b',
  names,
] as const;

export const GATE_FLAG = [
  '--gate <deviations>',
  'leave out a measurement that is further than this from its prediction',
  numberFrom(1, Infinity, 'Give 1 or more standard deviations, such as 4.'),
] as const;
