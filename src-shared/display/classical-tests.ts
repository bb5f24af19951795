import type { ClassicalTest } from '../loops/diagnosis.ts';

export const TEST_ANSWERS: Record<ClassicalTest['answer'], string> = {
  yes: 'Sticky',
  no: 'Not sticky',
  unknown: 'Cannot tell',
};
