import type { Command } from 'commander';

export const watchingCommands: ((program: Command) => void)[] = [];
