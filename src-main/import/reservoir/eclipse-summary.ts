import { InputFile } from '../bytes/input-file.ts';
import { FileProblem, namingFile } from '../file-problem.ts';
import type { SourceFile } from '../plant-export.ts';
import type { DaySeries } from './day-series.ts';

interface Keyword {
  name: string;
  /** Of one item, in bytes. */
  width: number;
  data: Buffer;
}

const WIDTHS = new Map([
  ['INTE', 4],
  ['REAL', 4],
  ['LOGI', 4],
  ['DOUB', 8],
  ['CHAR', 8],
  ['MESS', 0],
]);
const DAMAGED = 'this is not a binary Eclipse summary, or it was cut short.';

/** Big-endian Fortran records: a header with a name, a count and a type, then the items in blocks. */
function eachKeyword({ path, name }: SourceFile, take: (keyword: Keyword) => void): void {
  namingFile(name, () => {
    const file = new InputFile(path);
    let position = 0;
    const record = (): Buffer => {
      const length = position + 8 <= file.size ? file.read(position, 4).readInt32BE() : -1;
      if (length <= 0 || position + length + 8 > file.size) throw new FileProblem(DAMAGED);
      position += length + 8;
      return file.read(position - length - 4, length);
    };
    try {
      while (position < file.size) {
        const header = record();
        const type = header.toString('latin1', 12);
        const width = WIDTHS.get(type) ?? Number(/^C(\d{3})$/.exec(type)?.[1]);
        if (Number.isNaN(width)) throw new FileProblem(DAMAGED);
        const blocks: Buffer[] = [];
        for (let left = header.readInt32BE(8) * width; left > 0; left -= blocks[blocks.length - 1].length)
          blocks.push(record());
        take({ name: header.toString('latin1', 0, 8).trim(), width, data: Buffer.concat(blocks) });
      }
    } finally {
      file.close();
    }
  });
}

/** The name of each vector, as `FOPR`, `WOPR:PROD`, `RPR:2` or `BPR:1,1,3`. */
function vectorNames(specification: SourceFile): string[] {
  const keywords = new Map<string, Keyword>();
  eachKeyword(specification, (keyword) => keywords.set(keyword.name, keyword));
  const items = (name: string): Buffer[] => {
    const { data, width } = keywords.get(name) ?? { data: Buffer.alloc(0), width: 1 };
    return Array.from({ length: data.length / width }, (_, n) => data.subarray(n * width, (n + 1) * width));
  };
  const texts = (name: string): string[] => items(name).map((item) => item.toString('latin1').trim());
  const [numbers, [, ni, nj]] = ['NUMS', 'DIMENS'].map((name) =>
    items(name).map((item) => item.readInt32BE()),
  );
  const owners = texts(keywords.has('NAMES') ? 'NAMES' : 'WGNAMES');
  return texts('KEYWORDS').map((keyword, n) => {
    const cell = numbers[n] - 1;
    const at = [cell % ni, Math.floor(cell / ni) % nj, Math.floor(cell / (ni * nj))]
      .map((index) => index + 1)
      .join();
    const qualifiers = { W: [owners[n]], G: [owners[n]], R: [numbers[n]], B: [at], C: [owners[n], at] }[
      keyword[0]
    ];
    return [keyword, ...(qualifiers ?? [])].join(':');
  });
}

/** Reads the `wanted` vectors that a unified summary has, from its .SMSPEC and .UNSMRY files. */
export function readEclipseSummary(
  specification: SourceFile,
  steps: SourceFile,
  wanted: string[],
): { series: Map<string, DaySeries>; names: string[] } {
  const names = vectorNames(specification);
  const time = names.indexOf('TIME');
  const days: number[] = [];
  const columns = wanted
    .filter((name) => names.includes(name))
    .map((name) => ({ name, index: names.indexOf(name), values: [] as number[] }));
  eachKeyword(steps, ({ name, data }) => {
    if (name !== 'PARAMS') return;
    if (time < 0 || data.length !== 4 * names.length)
      throw new FileProblem(`it does not belong with ${specification.name}.`);
    days.push(data.readFloatBE(4 * time));
    for (const { index, values } of columns) values.push(data.readFloatBE(4 * index));
  });
  return { series: new Map(columns.map(({ name, values }) => [name, { days, values }])), names };
}
