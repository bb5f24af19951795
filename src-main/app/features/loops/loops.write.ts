import { InputError } from '../../../../src-shared/api/errors.ts';
import { listValuesOf } from '../../../../src-shared/loops/list-columns.ts';
import { blankConfig } from '../../../../src-shared/loops/loop-config.ts';
import type { LoopDefinition } from '../../../../src-shared/loops/loop-definition.ts';
import { kindsOf } from '../../../../src-shared/series/tags.ts';
import { circularCascades, describeCircle, LoopChecker } from '../../../engines/plant/check-loops.ts';
import { defineLoop } from '../../../historian/loops/define-loop.ts';
import type { WriteContext } from '../../runtime/workers/protocol.ts';

export function assignLoop({ id, ...loop }: LoopDefinition & { id?: number }, context: WriteContext): number {
  return context.write((historian) => {
    const problems = new LoopChecker(kindsOf(historian.tags.list())).check(listValuesOf(blankConfig(loop)));
    if (problems.length > 0) throw new InputError(problems[0].message);
    const assigned = defineLoop(historian, loop, id);
    const [circle] = circularCascades(historian.loops.configs());
    if (circle) throw new InputError(describeCircle(circle));
    return assigned;
  });
}
