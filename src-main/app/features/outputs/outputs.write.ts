import type { WriteContext } from '../../runtime/workers/protocol.ts';

export function setOutputFolder(folder: string | null, context: WriteContext): void {
  context.write(({ destinations }) =>
    folder === null ? destinations.remove('outputs') : destinations.choose('outputs', folder),
  );
}

export function noteReportWritten(
  { folder, time }: { folder: string; time: number },
  context: WriteContext,
): void {
  context.write(({ destinations }) => destinations.noteWritten('outputs', folder, time));
}
