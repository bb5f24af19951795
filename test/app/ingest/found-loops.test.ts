import { expect, it } from 'vitest';
import { findLoops } from '../../../src-main/import/loops/find-loops.ts';
import { openApp } from '../../support/app.ts';

const NAMES = [
  ...['FIC1.PV', 'FIC10.PV', 'fic1.op', 'FIC10OP', 'FIC1.SP', 'Spare'],
  ...['TIC2/AI1/PV.CV', 'TIC2/PID1/SP.CV', 'TIC2/PID1/OUT.CV'],
  ...['Ölstand.PV', 'ölstand.OP'],
];

it('finds, a tag at a time, the loops that all the names together show', async () => {
  const { app, importText } = openApp();
  for (const name of NAMES) await importText(`time (s),${name}\n0,1\n1,2\n`);
  const tagsByLoop = (loops) => Object.fromEntries(loops.map(({ name, tags }) => [name, tags]));
  const expected = findLoops(NAMES.toSorted().map((name) => ({ name, kind: 'number' })));
  expect(expected).toHaveLength(4);
  expect(tagsByLoop(await app.call('loops.list', {}))).toEqual(tagsByLoop(expected));
});
