<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  describeForm,
  formTerms,
  NEVER_WRITES,
  NO_SERIES_FORM,
  settingCells,
} from '../../../src-shared/display/controller-form.ts';
import {
  describeAction,
  describeSpeed,
  LIMIT_TEXTS,
  RULE_LABELS,
  SOURCE_LABELS,
} from '../../../src-shared/display/retune.ts';
import { toForm, type ControllerForm } from '../../../src-shared/loops/controller-form.ts';
import { spanOf } from '../../../src-shared/loops/loop-config.ts';
import type { LoopRetune } from '../../../src-shared/loops/loop-retune.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { Advice, TuningRule } from '../../../src-shared/loops/retune.ts';
import MessageBox from '../../components/MessageBox.vue';
import ApplyDialog from './ApplyDialog.vue';
import ControllerFormDialog from './ControllerFormDialog.vue';
import SpeedSlider from './SpeedSlider.vue';

const { loop, retune, advice, form } = defineProps<{
  loop: LoopSummary;
  retune: LoopRetune;
  advice: Advice;
  form: ControllerForm;
  /** The span may have changed, so settings that are typed now could be scaled wrongly. */
  isOutdated: boolean;
}>();
const emit = defineEmits<{ rule: [TuningRule] }>();
const speed = defineModel<number>('speed', { required: true });
const dialog = ref<'form' | 'apply' | null>(null);

const tuning = computed(() => advice.tunings[speed.value]);
const aim = computed(() => describeSpeed(advice, speed.value, { ...retune, span: spanOf(loop) }));
// The averaging rule's own aim says that the level is let swing.
const limit = computed(() =>
  tuning.value.limitedBy === 'averaging' ? null : LIMIT_TEXTS[tuning.value.limitedBy],
);
const rows = computed(() => {
  const [present, advised] = [retune.current?.settings, tuning.value.settings].map((settings) =>
    settingCells(settings, form, retune),
  );
  return formTerms(form, retune).map((term, i) => ({ ...term, present: present[i], advised: advised[i] }));
});
</script>

<template>
  <section class="card padded stack" aria-label="Settings to type in">
    <div>
      <div class="row">
        <h2 class="grow">Settings to type in</h2>
        <button type="button" class="button slim" @click="dialog = 'form'">Change form</button>
      </div>
      <p class="form small muted">
        {{ describeForm(form, retune) }}. {{ retune.model && describeAction(retune.model) }}
      </p>
    </div>
    <table aria-label="Settings">
      <thead>
        <tr>
          <td />
          <th class="numeric">
            Present
            <div class="source">
              {{ retune.current ? SOURCE_LABELS[retune.current.source] : 'not known' }}
            </div>
          </th>
          <th class="numeric">Advised</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ key, name, symbol, unit, present, advised } in rows" :key="key">
          <th scope="row">
            {{ name }} {{ symbol }} <span class="unit small muted">({{ unit }})</span>
          </th>
          <td class="numeric muted">{{ present }}</td>
          <td class="advised numeric">{{ advised }}</td>
        </tr>
      </tbody>
    </table>
    <MessageBox v-if="!toForm(tuning.settings, form, retune.spanFactor)" kind="warning">
      {{ NO_SERIES_FORM }}
    </MessageBox>
    <SpeedSlider v-model="speed" :aim="aim" />
    <div>
      <div class="rules row" role="radiogroup" aria-label="Rule">
        <span aria-hidden="true">Rule</span>
        <label v-for="{ rule } in retune.advice" :key="rule" class="row">
          <input type="radio" name="rule" :checked="rule === advice.rule" @change="emit('rule', rule)" />
          {{ RULE_LABELS[rule] }}
        </label>
      </div>
      <p class="small muted">{{ advice.aim }} {{ limit }}</p>
    </div>
    <div class="foot row">
      <p class="grow small muted">{{ NEVER_WRITES }}</p>
      <button type="button" class="button primary" :disabled="isOutdated" @click="dialog = 'apply'">
        Record as applied
      </button>
    </div>
    <ControllerFormDialog v-if="dialog === 'form'" :form="form" @close="dialog = null" />
    <ApplyDialog
      v-if="dialog === 'apply'"
      :loop="loop"
      :retune="retune"
      :advised="tuning.settings"
      :form="form"
      @close="dialog = null"
    />
  </section>
</template>

<style scoped>
th,
td {
  padding: 3px 0 3px 10px;
}
thead th {
  padding-top: 0;
  line-height: 1.2;
  vertical-align: top;
  white-space: nowrap;
}
.form {
  margin-top: 3px;
}
.source {
  font-weight: 400;
}
tbody th {
  padding-left: 0;
  font-weight: 400;
  overflow-wrap: anywhere;
}
.unit {
  display: inline-block;
}
/* Wide enough that the slider does not move the columns. */
.advised {
  width: 76px;
  font-size: 18px;
  font-weight: 650;
}
.rules {
  gap: 14px;
  margin-bottom: 2px;
  font-size: 13px;
}
.rules label {
  gap: 5px;
}
.foot {
  margin-top: auto;
}
</style>
