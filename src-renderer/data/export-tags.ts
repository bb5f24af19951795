import type { Input } from '../../src-shared/api/inputs.ts';
import type { Output } from '../../src-shared/api/outputs.ts';
import { unwrap } from '../../src-shared/api/errors.ts';
import { bridge, call, type CallOptions } from '../host/host.ts';

/** With no tags named, writes all. `null` if the user backs out. */
export async function exportTags(
  choice: Omit<Input<'tags.export'>, 'fileId'>,
  options: CallOptions,
): Promise<Output<'tags.export'> | null> {
  const file = unwrap(await bridge.chooseDestination('sightglass-export.csv'));
  if (!file) return null;
  const written = await call('tags.export', { fileId: file.id, ...choice }, options);
  bridge.deliver(file);
  return written;
}
