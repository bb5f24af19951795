import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { userDataFolder } from '../../installation.ts';

const ADDRESS = /^http:\/\/127\.0\.0\.1:(\d{1,5})\/\?token=([\w-]{32})$/;

/** Windows ignores a file's mode, so there it goes into the user's profile, which is private as a whole. */
export function addressFile(database: string): string {
  if (process.platform !== 'win32') return `${database}.address`;
  const name = createHash('sha256').update(database.toLowerCase()).digest('hex').slice(0, 12);
  return join(userDataFolder(), `${name}.address`);
}

const isPrivate = ({ uid, mode }: Stats): boolean =>
  process.platform === 'win32' || (uid === process.getuid?.() && (mode & 0o077) === 0);

/** Where this database was last served. A token that another user could have read or written is not used again. */
export function keptAddress(database: string): { address: string; port: number; token: string } | undefined {
  const file = addressFile(database);
  try {
    const match = isPrivate(statSync(file)) ? ADDRESS.exec(readFileSync(file, 'utf8').trim()) : null;
    return match ? { address: match[0], port: Number(match[1]), token: match[2] } : undefined;
  } catch {
    return undefined;
  }
}

/** False if it cannot be kept from other users, as on a disk that has no permissions. */
export function keepAddress(database: string, address: string): boolean {
  if (keptAddress(database)?.address === address) return true;
  const file = addressFile(database);
  try {
    mkdirSync(dirname(file), { recursive: true });
    // An existing file would keep its owner and its mode.
    rmSync(file, { force: true });
    writeFileSync(file, '', { flag: 'wx', mode: 0o600 });
    if (!isPrivate(statSync(file))) return false;
    writeFileSync(file, `${address}\n`, { flush: true });
    return true;
  } catch {
    return false;
  }
}
