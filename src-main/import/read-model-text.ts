import iconv from 'iconv-lite';
import { detectEncoding, type Encoding } from './bytes/encoding.ts';
import { InputFile } from './bytes/input-file.ts';
import { FileProblem, namingFile } from './file-problem.ts';
import { formatBytes } from './limits.ts';
import type { SourceFile } from './plant-export.ts';

const MOST_BYTES = 4 * 1024 ** 2;
const REMEDY = 'Choose a model file, which is YAML.';

/** In whatever encoding the user's editor saved it. */
export function readModelText({ path, name }: SourceFile): string {
  return namingFile(name, () => {
    const file = new InputFile(path);
    try {
      if (file.size > MOST_BYTES)
        throw new FileProblem(`this is larger than ${formatBytes(MOST_BYTES)}, so it is no model. ${REMEDY}`);
      return iconv.decode(file.read(0, file.size), textEncoding(file).name).replace(/\r\n?/g, '\n');
    } finally {
      file.close();
    }
  });
}

function textEncoding(file: InputFile): Encoding {
  try {
    return detectEncoding(file);
  } catch {
    throw new FileProblem(`this is a binary file, not text. ${REMEDY}`);
  }
}
