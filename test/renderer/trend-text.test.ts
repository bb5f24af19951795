import { expect, it } from 'vitest';
import { shortenName } from '../../src-renderer/components/name-parts.ts';
import { formatSample } from '../../src-shared/display/text.ts';

it.each([
  [1000020.875, 0.5, '1000020.875'],
  [1000020.875, 40, '1000020.9'],
  [1000020.875, 0, '1000021'],
  [-1000020.875, undefined, '-1000021'],
  [Math.fround(50.1), 10, '50.1'],
  [0, 1, '0'],
])('shows %d, in a tag that moves by %d, as %s', (value, span, text) => {
  expect(formatSample(value, span)).toBe(text);
});

it.each([
  ['Refinery/Crude unit/UNIT12/FIC101/PID1/PV.CV', '…FIC101/P…/PV.CV'],
  ['21-TIC-305A.Outlet temperature.SP', '21-TIC-305A.….SP'],
  ['Melt index of the extruder.UPPER', 'Melt …uder.UPPER'],
  ['FIC101.PV', 'FIC101.PV'],
])('keeps what tells %s apart', (name, short) => {
  expect(shortenName(name, 16)).toBe(short);
});
