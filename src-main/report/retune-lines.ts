import {
  describeForm,
  describeSettings,
  lacksSpan,
  NO_SPAN,
} from '../../src-shared/display/controller-form.ts';
import { RULE_LABELS } from '../../src-shared/display/retune.ts';
import type { ControllerForm } from '../../src-shared/loops/controller-form.ts';
import type { LoopRetune } from '../../src-shared/loops/loop-retune.ts';
import { SPEED_INDEXES } from '../../src-shared/loops/retune.ts';
import { markup, type Markup } from './markup.ts';

const line = (label: string, text: string): Markup => markup`<p><b>${label}:</b> ${text}</p>`;
const remark = (text: string): Markup => markup`<p class="small muted">${text}</p>`;

/** The present and the advised settings, or why there is no advice. */
export function retuneLines(retune: LoopRetune | undefined, form: ControllerForm): Markup[] {
  if (!retune) return [remark('For its settings, choose Retune on the loop, or write a report on it alone.')];
  const { current, advice, bumpTest, warnings } = retune;
  const present = current ? [line('Present', describeSettings(current.settings, form, retune))] : [];
  if (advice.length === 0)
    return [
      ...present,
      markup`<p><b>${retune.headline}</b></p>`,
      ...(bumpTest ? [line('Bump test', bumpTest.instructions)] : []),
    ];
  const [{ rule, tunings }] = advice;
  return [
    ...present,
    line('Advised', describeSettings(tunings[SPEED_INDEXES.normal].settings, form, retune)),
    remark(
      [
        retune.headline,
        `${describeForm(form, retune)}. ${RULE_LABELS[rule]} rule, normal speed.`,
        ...(lacksSpan(form, retune) ? [NO_SPAN] : []),
        ...warnings,
      ].join(' '),
    ),
  ];
}
