import type { Command } from 'commander';

export const keepingCommands: ((program: Command) => void)[] = [];
