<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { InputError } from '../../../src-shared/api/errors.ts';
import { describeForm, formatSetting, formTerms } from '../../../src-shared/display/controller-form.ts';
import { formatTime, isElapsed, parseTime } from '../../../src-shared/display/text.ts';
import type { PidSettings } from '../../../src-shared/loops/control.ts';
import { fromForm, toForm, type ControllerForm } from '../../../src-shared/loops/controller-form.ts';
import type { LoopRetune } from '../../../src-shared/loops/loop-retune.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import NumberField from '../../components/NumberField.vue';
import { parseNumber, readNumber } from '../../components/read-number.ts';
import { call } from '../../host/host.ts';
import { useNotices } from '../../shell/notices.ts';
import { doubtSettings } from './doubt-settings.ts';

const { loop, retune, advised, form } = defineProps<{
  loop: LoopSummary;
  retune: LoopRetune;
  advised: PidSettings;
  form: ControllerForm;
}>();
const notices = useNotices();

// The fields keep the units that they opened with, whatever changes behind the dialog.
const [typedForm, { spanFactor }] = [form, retune];
const terms = formTerms(form, retune);
const start = toForm(advised, form, spanFactor);
const texts = reactive(
  terms.map(({ key }) => (start ? formatSetting(start[key] ?? 0).replaceAll(',', '') : '')),
);
const afterData = loop.dataRange.to + 1000;
const time = ref(formatTime(afterData));

const doubt = computed(() => {
  const [proportional, integral, derivative] = texts.map(parseNumber);
  if (!(proportional > 0 && integral >= 0 && derivative >= 0)) return null;
  const offered = retune.advice.flatMap(({ tunings }) => tunings.map(({ settings }) => settings));
  return doubtSettings(
    fromForm({ proportional, integral, derivative }, typedForm, spanFactor),
    advised,
    offered,
  );
});

async function record(): Promise<void> {
  const [proportional, integral, derivative] = terms.map(({ name }, i) => {
    const value = readNumber(texts[i], name);
    if (value < 0) throw new InputError(`${name} cannot be negative.`);
    return value;
  });
  if (proportional === 0) throw new InputError(`${terms[0].name} must be above zero.`);
  const appliedAt = parseTime(time.value, isElapsed(afterData));
  if (Number.isNaN(appliedAt)) throw new InputError(`Write the time like ${formatTime(afterData)}.`);
  await call('retunes.record', {
    id: loop.id,
    appliedAt,
    settings: fromForm({ proportional, integral, derivative }, typedForm, spanFactor),
    previous: retune.current?.settings ?? null,
    spanFactor,
  });
  notices.tell(`Recorded. These are now the present settings of ${loop.name}.`);
}
</script>

<template>
  <FormDialog
    title="Record the applied settings"
    description="Give what you typed into the controller, and when. The loop's verdict is then about the data since."
    :action="doubt ? 'Record anyway' : 'Record'"
    :submit="record"
  >
    <NumberField
      v-for="({ key, name, symbol, unit }, i) in terms"
      :key="key"
      v-model="texts[i]"
      :label="`${name} ${symbol} (${unit})`"
    />
    <label class="field">Applied at<input v-model="time" class="input" required /></label>
    <MessageBox v-if="doubt" kind="warning" role="status">
      {{ doubt }} Check the numbers and their units, here and in the controller.
    </MessageBox>
    <template #note>{{ describeForm(typedForm, retune) }}. 0 turns a term off.</template>
  </FormDialog>
</template>
