import { call } from '../../host/host.ts';
import { saveFile } from '../../host/save-file.ts';
import { withOfferedFile } from '../../host/with-offered-file.ts';

export async function readModelFile(file: File): Promise<string> {
  return (await withOfferedFile(file, (fileId) => call('models.open', { fileId }))).text;
}

export const saveModelFile = (title: string, text: string): Promise<boolean> =>
  saveFile(title, '.yaml', (fileId) => call('models.save', { fileId, text }));
