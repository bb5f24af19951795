<script setup lang="ts">
import { computed } from 'vue';
import {
  describeForm,
  describeSettings,
  lacksSpan,
  NO_SPAN,
} from '../../../src-shared/display/controller-form.ts';
import { formatDuration, formatNumber } from '../../../src-shared/display/format.ts';
import { describeHeadlineBasis, SOURCE_LABELS } from '../../../src-shared/display/retune.ts';
import { withUnit } from '../../../src-shared/display/text.ts';
import type { ControllerForm } from '../../../src-shared/loops/controller-form.ts';
import type { LoopRetune } from '../../../src-shared/loops/loop-retune.ts';
import MessageBox from '../../components/MessageBox.vue';
import FigureList from '../detail/FigureList.vue';

const { retune, form } = defineProps<{
  retune: LoopRetune;
  form: ControllerForm;
  /** The user has left the speed or the rule that the headline is about. */
  isAdjusted: boolean;
}>();
const warnings = computed(() => [
  ...(!retune.refusal && lacksSpan(form, retune) ? [NO_SPAN] : []),
  ...retune.warnings,
]);
</script>

<template>
  <section class="card edged padded stack" aria-label="Advice">
    <slot />
    <h2 aria-live="polite">
      {{ retune.headline }}
      <span v-if="!retune.refusal" class="small muted" :class="{ unseen: !isAdjusted }">{{
        describeHeadlineBasis(retune)
      }}</span>
    </h2>
    <MessageBox v-if="warnings.length > 0" kind="warning">
      <p v-for="warning in warnings" :key="warning">{{ warning }}</p>
    </MessageBox>
    <template v-if="retune.refusal">
      <ul class="muted" aria-label="Reasons">
        <li v-for="reason in retune.reasons" :key="reason">{{ reason }}</li>
        <li v-if="retune.current">
          The present settings, {{ SOURCE_LABELS[retune.current.source] }}:
          {{ describeSettings(retune.current.settings, form, retune) }}. {{ describeForm(form, retune) }}.
        </li>
      </ul>
      <section v-if="retune.bumpTest" class="test row" aria-label="Bump test">
        <div class="grow">
          <h3>Make this bump test</h3>
          <p>{{ retune.bumpTest.instructions }}</p>
        </div>
        <FigureList
          :figures="[
            { label: 'Step in OP', value: withUnit(formatNumber(retune.bumpTest.size, 2), retune.opUnit) },
            { label: 'Hold each for', value: formatDuration(retune.bumpTest.holdSeconds) },
          ]"
        />
      </section>
    </template>
  </section>
</template>

<style scoped>
h2 {
  font-size: 18px;
  line-height: 1.4;
}
h2 span {
  display: inline-block;
  font-weight: 400;
}
/* It keeps its room, so that the slider does not move under the pointer. */
.unseen {
  visibility: hidden;
}
ul {
  padding-left: 18px;
  font-size: 13px;
}
.test {
  gap: 24px;
  padding: 10px 14px;
  border-radius: 6px;
  background: var(--surface-raised);
}
</style>
