import { DataType, DataValue, StatusCodes } from 'node-opcua-client';
import { expect, it } from 'vitest';
import { NodeBuffer } from '../../../../src-main/opcua/feed/node-buffer.ts';
import { QUEUE_SIZE } from '../../../../src-main/opcua/feed/subscription.ts';

const NOW = Date.now();
const valueAt = (time?: number) =>
  new DataValue({
    value: { dataType: DataType.Double, value: 1 },
    sourceTimestamp: time ? new Date(time) : null,
  });

function live() {
  const node = new NodeBuffer({ node: 'i=1', namespace: null, completeTo: NOW - 9000 });
  node.addLive(valueAt(NOW - 5000), NOW);
  node.addHistory([], NOW - 9000);
  node.take(NOW);
  return node;
}

it('would backfill from before what is stored once a clock is set back', () => {
  const node = live();
  node.addLive(valueAt(NOW - 3_600_000), NOW);
  expect(node.take(NOW).completeTo).toBe(NOW - 3_600_000);
});

it('names an overflow that no history fills', () => {
  const node = live();
  for (let i = QUEUE_SIZE; i > 0; i--) node.addLive(valueAt(NOW - i), NOW);
  node.addHistory([], node.backfillFrom);
  expect(node.take(NOW).problem).toContain('samples may be missing');
});

it('keeps each of the unstamped samples that arrive together', () => {
  const node = live();
  for (let i = 0; i < 3; i++) node.addLive(valueAt(), NOW);
  const { series, problem } = node.take(NOW);
  expect([series.times.length, problem]).toEqual([3, expect.stringContaining('no time stamps')]);
});

it('names a deleted node, and stores that its value has ended', () => {
  const node = live();
  node.addLive(new DataValue({ statusCode: StatusCodes.BadNodeIdUnknown }), NOW);
  const { series, problem } = node.take(NOW);
  expect([[...series.values], problem]).toEqual([[NaN], 'The server has no such node.']);
});
