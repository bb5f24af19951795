import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Python } from './find-python.ts';

const TIME_READ_CSV = `
import json, sys, time, pandas
started = time.perf_counter()
frame = pandas.read_csv(sys.argv[1])
print(json.dumps({"seconds": time.perf_counter() - started, "rows": len(frame)}))
`;

/** The call alone: starting Python and loading pandas are not counted, and the times stay text. */
export async function timeReadCsv(pandas: Python, path: string): Promise<{ seconds: number; rows: number }> {
  const { stdout } = await promisify(execFile)(pandas.python, ['-c', TIME_READ_CSV, path]);
  return JSON.parse(stdout);
}
