import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import { diagnosisMethod } from './src-main/installation.ts';

export default defineConfig({
  main: {
    define: { BUILT_DIAGNOSIS_METHOD: JSON.stringify(diagnosisMethod()) },
    build: {
      // One bundle loads faster than many small modules. These two must find their own files.
      externalizeDeps: false,
      rolldownOptions: {
        external: ['electron', 'better-sqlite3', 'piscina', /^node:/],
        input: {
          entry: 'src-main/hosts/electron/entry.ts',
          electron: 'src-main/hosts/electron/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          worker: 'src-main/app/registry/worker.ts',
          ahead: 'src-main/import/ahead/worker.ts',
          opcua: 'src-main/opcua/worker.ts',
        },
      },
    },
  },
  preload: {
    build: {
      rolldownOptions: {
        input: { preload: 'src-main/hosts/electron/preload/preload.ts' },
        // A sandboxed preload must be one CommonJS file.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: { minify: true, rolldownOptions: { input: 'src-renderer/index.html' } },
  },
});
