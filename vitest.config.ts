import { globSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';

/** What a test does to its whole process, and another file would feel. */
const TOUCHES_PROCESS = /\bvi\.(mock|doMock|spyOn|stub\w+|useFakeTimers)\(|\bprocess\.(on|chdir)\(/;

const files = globSync('test/**/*.test.ts').map((file) => file.replaceAll('\\', '/'));
const apart = files.filter((file) => TOUCHES_PROCESS.test(readFileSync(file, 'utf8')));

const lendThreads: Plugin = {
  name: 'lend-threads',
  enforce: 'pre',
  resolveId(source, importer) {
    const isPool = source === './pool.ts' && importer?.endsWith('/runtime/workers/workers.ts');
    return isPool ? this.resolve(resolve('test/support/lent-pool.ts')) : null;
  },
};

export default defineConfig({
  test: {
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Workers that run from source strip types with WebAssembly, and V8 can crash while it frees that code.
    execArgv: ['--no-wasm-code-gc'],
    // Workers and commands would each strip and compile the source anew.
    env: { NODE_COMPILE_CACHE: resolve('node_modules/.cache/node') },
    // Node runs the engines itself, since Vite's wrapping of imports slows hot loops. Only what Vite runs can be mocked.
    server: { deps: { external: [/\/(src-shared|src-main\/engines)\//] } },
    projects: [
      {
        extends: true,
        plugins: [lendThreads],
        // Loading and warming up the code costs more than most tests, so these share processes and threads.
        test: {
          name: 'together',
          include: ['test/**/*.test.ts'],
          exclude: apart,
          isolate: false,
          setupFiles: ['test/support/between-tests.ts'],
        },
      },
      { extends: true, test: { name: 'apart', include: apart } },
    ],
  },
});
