import { expect, it } from 'vitest';
import { readNodeList } from '../../src-main/import/read-node-list.ts';
import { withNodes } from '../../src-shared/servers/suggest-tags.ts';
import { scratchFile } from '../support/scratch.ts';

const read = (text) => readNodeList({ path: scratchFile(text), name: 'nodes.csv' });

it.each([
  'node,tag\nns=2;s=A.PV,FIC1.PV\n\nns=2;i=7,FIC1.OP\n',
  '\ufeffTag name;Note;NodeId\r\nFIC1.PV;flow, main;"ns=2;s=A.PV"\r\nFIC1.OP;;"ns=2;i=7"\r\n',
  'Nodes of unit 1\nnode\ttag\nns=2;s=A.PV\tFIC1.PV\nns=2;i=7\tFIC1.OP',
])('reads %j', (text) => {
  expect(read(text)).toEqual([
    { node: 'ns=2;s=A.PV', tag: 'FIC1.PV' },
    { node: 'ns=2;i=7', tag: 'FIC1.OP' },
  ]);
});

it.each([
  ['time,FIC1.PV\n0,1\n', 'this is no list of nodes'],
  ['node,tag\n', 'no node under it'],
  ['node;tag\nns=2;s=A;B\n', 'line 2: there are more cells than headers'],
  ['node,tag\ni=1,A\ni=2,\n', 'line 3: "i=2" has no usable tag'],
  ['node,tag\ni=1,A\ni=2,A\n', 'line 3: the tag "A" is also on line 2'],
])('refuses %j', (text, cause) => expect(() => read(text)).toThrow(cause));

it("names a node's tag from its instrument on, and never twice the same", () => {
  const paths = ['Site/FIC101/PID/PV', 'Site/TI204.PV', 'Site/Boiler/Level', 'Site/North/Boiler/Level'];
  const nodes = paths.map((node) => ({
    node,
    name: node.split('/').at(-1),
    path: node.split('/').slice(0, -1),
  }));
  expect(withNodes([], nodes).map(({ tag }) => tag)).toEqual([
    'FIC101.PID.PV',
    'TI204.PV',
    'Boiler.Level',
    'North.Boiler.Level',
  ]);
});
