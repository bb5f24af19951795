import { spawnSync } from 'node:child_process';

/** The first on the path is often a virtual environment, which does not see the system's packages. */
const PYTHONS = ['python3', '/usr/bin/python3', 'python', 'py'];

export interface Python {
  python: string;
  /** Of the library. */
  version: string;
}

export function pythonWith(library: string): Python | undefined {
  for (const python of [process.env.PYTHON ?? [], PYTHONS].flat()) {
    const probe = spawnSync(python, ['-c', `import ${library}; print(${library}.__version__)`], {
      encoding: 'utf8',
    });
    if (probe.status === 0) return { python, version: probe.stdout.trim() };
  }
  return undefined;
}

export function needPythonWith(library: string): Python {
  const found = pythonWith(library);
  if (found) return found;
  throw new Error(
    `No Python with ${library} was found. Install it from Debian or conda-forge, and name that Python in PYTHON.`,
  );
}
