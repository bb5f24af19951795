import type { Command } from 'commander';
import { addWatch } from './watch.ts';

export const watchingCommands: ((program: Command) => void)[] = [addWatch];
