import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { needPythonWith } from './find-python.ts';
import { inTemporaryFolder } from './temporary-folder.ts';

/** What each does with the file at `path`. It leaves the number of rows in `rows`. */
const PEERS = {
  // Its times stay text.
  pandas: { work: 'read_csv alone', code: 'rows = len(pandas.read_csv(path))' },
  polars: { work: 'read_csv alone', code: 'rows = len(polars.read_csv(path, try_parse_dates=True))' },
  duckdb: {
    work: 'reading and storing',
    code: `with duckdb.connect(database) as db:
    [(rows,)] = db.execute("CREATE TABLE samples AS FROM read_csv(?)", [path]).fetchall()`,
  },
};

export interface CsvPeer {
  name: string;
  /** The work alone: starting Python and loading the library are not counted. */
  seconds(path: string, rows: number): Promise<number>;
}

export function csvPeer(library: keyof typeof PEERS): CsvPeer {
  const { python, version } = needPythonWith(library);
  const script = `import json, sys, time, ${library}
path, database = sys.argv[1:]
started = time.perf_counter()
${PEERS[library].code}
print(json.dumps([time.perf_counter() - started, rows]))`;
  return {
    name: `${library} ${version} ${PEERS[library].work}`,
    seconds: (path, rows) =>
      inTemporaryFolder(async (folder) => {
        const { stdout } = await promisify(execFile)(python, ['-c', script, path, join(folder, 'peer.db')]);
        const [seconds, read] = JSON.parse(stdout.trim().split('\n').at(-1) ?? '') as number[];
        if (read !== rows) throw new Error(`${library} read ${read} of ${rows} rows.`);
        return seconds;
      }),
  };
}
