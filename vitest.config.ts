import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Workers that run from source strip types with WebAssembly, and V8 can crash while it frees that code.
    execArgv: ['--no-wasm-code-gc'],
  },
});
