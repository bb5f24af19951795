import { availableParallelism, cpus, totalmem } from 'node:os';
import type { BenchRow } from './bench-row.ts';

const HEADER = ['Benchmark', 'Ours', 'Peer', 'Against', 'Ratio', 'Target', 'Result'];

const isMet = ({ ours, peer, target }: BenchRow): boolean => ours <= target * peer;

const formatRatio = (ratio: number): string => ratio.toFixed(ratio < 0.1 ? 3 : 2);

export function formatTable(rows: BenchRow[]): string {
  const lines = [HEADER, ...rows.map(cellsOf)];
  const widths = HEADER.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  const formatLine = (cells: string[]): string =>
    cells.map((cell, column) => cell.padEnd(widths[column])).join('  ');
  return lines.map((cells) => formatLine(cells).trimEnd()).join('\n');
}

export function describeHardware(): string {
  return [
    cpus()[0]?.model.trim() ?? 'unknown processor',
    `${availableParallelism()} cores`,
    `${(totalmem() / 1024 ** 3).toFixed(1)} GB`,
    `${process.platform} ${process.arch}`,
    `Node ${process.versions.node}`,
  ].join(', ');
}

function cellsOf(row: BenchRow): string[] {
  const amount = (value: number): string => `${Number(value.toPrecision(3))} ${row.unit}`;
  return [
    row.name,
    amount(row.ours),
    amount(row.peer),
    row.peerName,
    row.peer > 0 ? formatRatio(row.ours / row.peer) : '-',
    `<= ${Number(row.target.toPrecision(3))}`,
    isMet(row) ? 'met' : 'missed',
  ];
}
