import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ModelSpec, ModelTemplate } from '../../../../src-shared/estimators/model.ts';
import { readModel } from '../../../engines/models/file/read-model.ts';
import { MODEL_TEMPLATES } from '../../../engines/models/templates.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import { readModelText } from '../../../import/read-model-text.ts';
import { writeTextFile } from '../../../import/write-file.ts';
import { installation } from '../../../installation.ts';

export const readModelFile = (file: SourceFile): ModelSpec => readModel(readModelText(file), file.name);

export const openModel = (file: SourceFile): { text: string } => ({ text: readModelText(file) });

export function saveModel({ file, text }: { file: SourceFile; text: string }): void {
  writeTextFile(file, [text]);
}

export const exampleModelText = (id: string): string =>
  readFileSync(join(installation.models, `${id}.yaml`), 'utf8');

export const modelTemplates = (): ModelTemplate[] =>
  MODEL_TEMPLATES.map((template) => ({ ...template, text: exampleModelText(template.id) }));
