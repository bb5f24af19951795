import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';

export interface Pandas {
  python: string;
  version: string;
}

/** The first on the path is often a virtual environment, which does not see the system's packages. */
const PYTHONS = ['python3', '/usr/bin/python3', 'python', 'py'];

const TIME_READ_CSV = `
import json, sys, time, pandas
started = time.perf_counter()
frame = pandas.read_csv(sys.argv[1])
print(json.dumps({"seconds": time.perf_counter() - started, "rows": len(frame)}))
`;

export function findPandas(): Pandas {
  for (const python of process.env.PYTHON ? [process.env.PYTHON] : PYTHONS) {
    const probe = spawnSync(python, ['-c', 'import pandas; print(pandas.__version__)'], { encoding: 'utf8' });
    if (probe.status === 0) return { python, version: probe.stdout.trim() };
  }
  throw new Error(
    'No Python with pandas was found. Install it (Debian: apt install python3-pandas), or name one in PYTHON.',
  );
}

/** The call alone: starting Python and loading pandas are not counted, and the times stay text. */
export async function timeReadCsv(pandas: Pandas, path: string): Promise<{ seconds: number; rows: number }> {
  const { stdout } = await promisify(execFile)(pandas.python, ['-c', TIME_READ_CSV, path]);
  return JSON.parse(stdout);
}
