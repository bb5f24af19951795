import type { NodeTag } from '../../../../src-shared/servers/servers.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import { readNodeList } from '../../../import/read-node-list.ts';

export const readNodeListFile = (file: SourceFile): NodeTag[] => readNodeList(file);
