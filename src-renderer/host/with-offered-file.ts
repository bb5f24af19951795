import { unwrap } from '../../src-shared/api/errors.ts';
import { bridge } from './host.ts';

/** Lets handlers read the file for as long as the work takes. */
export async function withOfferedFile<T>(file: File, work: (fileId: string) => Promise<T>): Promise<T> {
  const offered = unwrap(await bridge.offerFile(file));
  try {
    return await work(offered.id);
  } finally {
    bridge.releaseFile(offered);
  }
}
