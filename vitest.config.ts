import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Workers that run from source strip types with WebAssembly, and V8 can crash while it frees that code.
    execArgv: ['--no-wasm-code-gc'],
    // Every test starts workers, which would each strip and compile the source anew.
    env: { NODE_COMPILE_CACHE: resolve('node_modules/.cache/node') },
    // Node runs the engines itself, since Vite's wrapping of imports slows hot loops. Only what Vite runs can be mocked.
    server: { deps: { external: [/\/(src-shared|src-main\/engines)\//] } },
  },
});
