import { formatNumber } from '../format.ts';

export const formatCell = (cell: number | string | null): string =>
  typeof cell === 'number' ? formatNumber(cell, 4) : (cell ?? '–');
