import { CommanderError } from 'commander';
import { toFailure } from '../../../src-shared/errors.ts';
import { buildProgram } from './program.ts';
import { printable } from './terminal.ts';

const EXIT_CODES = { input: 2, internal: 1, cancelled: 130 };

// `sightglass tags | head` closes the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await buildProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has printed its own message.
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.input;
  } else {
    const { kind, message } = toFailure(error);
    console.error(
      printable(kind === 'internal' ? `Sightglass failed, through no fault of yours: ${message}` : message),
    );
    process.exitCode = EXIT_CODES[kind];
  }
}
