import { posix } from 'node:path';
import type { InputFile } from '../bytes/input-file.ts';
import { quoted } from '../file-problem.ts';
import { WORKBOOK_LIMITS } from './limits.ts';
import { damaged } from './problems.ts';
import { unpack } from './unpack.ts';
import { parseXml, type XmlHandler } from './xml.ts';
import { readZipDirectory, type ZipEntry } from './zip-directory.ts';

export interface Relationship {
  id: string;
  /** The last word of its type, which the strict and the transitional format share. */
  kind: string;
  path: string;
}

/** The files inside a workbook's zip. */
export class Parts {
  readonly #file: InputFile;
  readonly #entries: Map<string, ZipEntry>;

  constructor(file: InputFile) {
    this.#file = file;
    this.#entries = new Map(readZipDirectory(file).map((entry) => [keyOf(entry.name), entry]));
  }

  has(path: string): boolean {
    return this.#entries.has(keyOf(path));
  }

  /** Parses a part in small steps, and after each yields how much is done, from 0 to 1. */
  *stream(path: string, handler: XmlHandler, maxBytes: number): Generator<number, void> {
    const entry = this.#entries.get(keyOf(path));
    if (!entry) throw damaged(`the part ${quoted(path)} is missing`);
    for (const bytes of parseXml(path, unpack(this.#file, entry, maxBytes), handler))
      yield bytes / entry.unpackedBytes;
  }

  read(path: string, handler: XmlHandler, maxBytes = WORKBOOK_LIMITS.otherPartBytes): void {
    const steps = this.stream(path, handler, maxBytes);
    while (!steps.next().done);
  }

  /** The parts that a part links to. The empty path stands for the zip as a whole. */
  relationships(path: string): Relationship[] {
    const { dir, base } = posix.parse(path);
    const list = posix.join(dir, '_rels', `${base}.rels`);
    const found: Relationship[] = [];
    if (!this.has(list)) return found;
    this.read(list, {
      open(element, { Id = '', Type = '', Target = '' }) {
        if (element !== 'Relationship') return;
        const target = posix.join(Target.startsWith('/') ? '' : dir, Target).replace(/^\//, '');
        found.push({ id: Id, kind: posix.basename(Type), path: target });
      },
    });
    return found;
  }
}

/** Names of parts ignore case, and writers differ in their slashes and in how they spell a space. */
function keyOf(path: string): string {
  return path.replaceAll('\\', '/').replaceAll('%20', ' ').replace(/^\//, '').toLowerCase();
}
