import { execFile } from 'node:child_process';
import { realpath, statfs } from 'node:fs/promises';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { codeOf } from '../../../../src-shared/api/errors.ts';

/** Linux's numbers for file systems, as statfs(2) gives them. */
const NETWORK_TYPES = Object.values({
  nfs: 0x6969,
  smb: 0x517b,
  cifs: 0xff534d42,
  smb2: 0xfe534d42,
  afs: 0x5346414f,
  ceph: 0x00c36400,
  lustre: 0x0bd00bd0,
});

async function isOnShare(path: string): Promise<boolean> {
  try {
    // This also turns a mapped drive's letter into its share's name.
    const real = await realpath(path);
    if (process.platform === 'win32') return /^\\\\(\?\\UNC\\|[^?.])/.test(real);
    if (process.platform === 'linux') return NETWORK_TYPES.includes((await statfs(real)).type);
    // macOS numbers its file systems as it loads them. A share's source is //host/name or host:/path.
    const { stdout } = await promisify(execFile)('/bin/df', ['-P', real], { timeout: 5000 });
    return /^(\/\/|\S+:\/)/m.test(stdout);
  } catch (error) {
    const isMissing = codeOf(error) === 'ENOENT';
    return isMissing && dirname(path) !== path && isOnShare(dirname(path));
  }
}

/** SQLite's write-ahead log needs shared memory and locks, which a share does not give. The file need not exist yet. */
export async function shareWarning(database: string): Promise<string | null> {
  if (!(await isOnShare(database))) return null;
  return `The database ${database} is on a network share, where it can be corrupted. Stop Sightglass and move it to a local disk.`;
}
