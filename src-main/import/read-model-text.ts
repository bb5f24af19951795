import iconv from 'iconv-lite';
import { detectEncoding, type Encoding } from './bytes/encoding.ts';
import { InputFile } from './bytes/input-file.ts';
import { FileProblem, namingFile } from './file-problem.ts';
import { formatBytes } from './limits.ts';
import type { SourceFile } from './plant-export.ts';

const MOST_BYTES = 4 * 1024 ** 2;

export const readModelText = (file: SourceFile): string => readYamlText(file, 'model');

/** In whatever encoding the user's editor saved it. */
export function readYamlText({ path, name }: SourceFile, kind: 'model' | 'study'): string {
  const remedy = `Choose a ${kind} file, which is YAML.`;
  return namingFile(name, () => {
    const file = new InputFile(path);
    try {
      if (file.size > MOST_BYTES)
        throw new FileProblem(
          `this is larger than ${formatBytes(MOST_BYTES)}, so it is no ${kind}. ${remedy}`,
        );
      return iconv.decode(file.read(0, file.size), textEncoding(file, remedy).name).replace(/\r\n?/g, '\n');
    } finally {
      file.close();
    }
  });
}

function textEncoding(file: InputFile, remedy: string): Encoding {
  try {
    return detectEncoding(file);
  } catch {
    throw new FileProblem(`this is a binary file, not text. ${remedy}`);
  }
}
