// Engines read no files, so the binary is kept as a source file, which Node and the bundler both load as it is.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { assembleRoutines, SIMD_FOLDER } from './assemble.ts';

const filepath = fileURLToPath(new URL('routines-binary.ts', SIMD_FOLDER));
const source = `// Made from routines.wat by \`npm run simd\`. Do not edit.
export const ROUTINES_BINARY = new Uint8Array([${(await assembleRoutines()).join()}]);`;
writeFileSync(filepath, await format(source, { ...(await resolveConfig(filepath)), filepath }));
