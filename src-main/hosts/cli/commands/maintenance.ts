import type { Command } from 'commander';
import { addBackup } from './backup.ts';
import { addDelete } from './delete.ts';
import { addImports } from './imports.ts';
import { addOutputs } from './outputs.ts';
import { addRename } from './rename.ts';
import { addRestore } from './restore.ts';
import { addStorage } from './storage.ts';
import { addUndo } from './undo.ts';

export const maintenanceCommands: ((program: Command) => void)[] = [
  addImports,
  addUndo,
  addRename,
  addDelete,
  addBackup,
  addRestore,
  addStorage,
  addOutputs,
];
