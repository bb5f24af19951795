<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import { describeExpiry } from '../../../src-shared/display/storage-text.ts';
import type { RetentionPlan } from '../../../src-shared/storage/storage.ts';
import FormDialog from '../../components/FormDialog.vue';
import NumberField from '../../components/NumberField.vue';
import { readNumber } from '../../components/read-number.ts';
import { ask, call } from '../../host/host.ts';
import { useTask } from '../../host/use-task.ts';

const { before = 365 } = defineProps<{ before?: number }>();
const emit = defineEmits<{ close: [] }>();
const text = ref(String(before));
const days = (): number => readNumber(text.value, 'The number of days');
const planning = useTask();
/** Only ever of the age that the field shows. */
const plan = shallowRef<RetentionPlan>();

watch(
  text,
  async () => {
    plan.value = undefined;
    const answer = await planning.run(async (options) => ask('retention.plan', { days: days() }, options));
    if (answer) plan.value = answer;
  },
  { immediate: true },
);

const submit = (): Promise<null> => call('retention.set', { days: days() });
</script>

<template>
  <FormDialog
    title="Remove old samples"
    description="Now and each day, every tag loses its samples beyond this age. Only a backup or their files bring them back."
    action="Remove old samples"
    :is-blocked="!plan"
    :submit="submit"
    @close="emit('close')"
  >
    <NumberField v-model="text" label="Days to keep" />
    <section class="card padded stack" aria-label="What goes" aria-live="polite">
      <h3>What goes</h3>
      <ul v-if="plan">
        <li v-for="line in describeExpiry(plan)" :key="line">{{ line }}</li>
      </ul>
      <p v-else class="muted">{{ planning.error ?? 'Counting…' }}</p>
    </section>
  </FormDialog>
</template>

<style scoped>
section {
  gap: 4px;
  min-height: 150px;
}
ul {
  padding-left: 18px;
  overflow-wrap: anywhere;
}
</style>
