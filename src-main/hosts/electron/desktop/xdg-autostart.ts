import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { LOGIN_FLAG } from './launch-options.ts';

const entryFile = (): string =>
  join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'autostart', 'sightglass.desktop');

/** The Desktop Entry Specification escapes twice: as an argument, then as a string. */
function execLine(program: string): string {
  const argument = program.replace(/["`$\\]/g, '\\$&').replaceAll('%', '%%');
  return `Exec="${argument.replaceAll('\\', '\\\\').replaceAll('\n', '\\n')}" ${LOGIN_FLAG}`;
}

/** Not if the entry is for a copy that has since moved, or the desktop's own settings have switched it off. */
export function hasAutostart(program: string): boolean {
  try {
    const lines = readFileSync(entryFile(), 'utf8').split('\n');
    const isOff = lines.includes('Hidden=true') || lines.includes('X-GNOME-Autostart-enabled=false');
    return lines.includes(execLine(program)) && !isOff;
  } catch {
    return false;
  }
}

export function setAutostart(program: string, isOn: boolean): void {
  if (!isOn) return rmSync(entryFile(), { force: true });
  mkdirSync(dirname(entryFile()), { recursive: true });
  writeFileSync(entryFile(), `[Desktop Entry]\nType=Application\nName=Sightglass\n${execLine(program)}\n`);
}
