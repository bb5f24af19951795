<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { formatSample, formatTime, isElapsed, withUnit } from '../../../src-shared/display/text.ts';
import type { LabUse, SensorSummary } from '../../../src-shared/sensors/monitoring.ts';
import type { BiasRule } from '../../../src-shared/sensors/sensor-file.ts';
import type { LabValue } from '../../../src-shared/sensors/training.ts';
import TimeField from '../../charts/TimeField.vue';
import MessageBox from '../../components/MessageBox.vue';
import NumberField from '../../components/NumberField.vue';
import { readNumber } from '../../components/read-number.ts';
import { call } from '../../host/host.ts';
import { useAction } from '../../host/use-action.ts';
import { useClock } from '../../shell/clock.ts';
import { labelWithUnit } from '../sensor-text.ts';
import { describeLabUse } from './lab-use-text.ts';

/** Two results this close together are more likely a correction, or a slip, than two samples. */
const SAME_SAMPLE_MS = 60_000;

const { sensor, bias } = defineProps<{ sensor: SensorSummary; bias: BiasRule }>();
const clock = useClock();
const saving = useAction();
const text = ref('');
const chosenTime = ref<number>();
/** Data in elapsed time have no clock but their own. */
function present(now: number): number {
  return sensor.latest && isElapsed(sensor.latest.time) ? sensor.latest.time : now - (now % 1000);
}
/** The time stands still while its field has the focus, so that it can be edited. */
const editedAt = ref<number>();
const time = computed(() => chosenTime.value ?? present(editedAt.value ?? clock.now));
const added = shallowRef<LabValue & { use: LabUse; outcome: string }>();
const clash = shallowRef<{ typed: LabValue; stored: LabValue }>();

async function store(lab: LabValue): Promise<void> {
  clash.value = undefined;
  const result = await call('sensors.addLab', { id: sensor.id, ...lab });
  added.value = { ...lab, use: result.use, outcome: describeLabUse(result, sensor, bias) };
  text.value = '';
  chosenTime.value = undefined;
}

function add(): void {
  void saving.run(async () => {
    added.value = clash.value = undefined;
    const typed = {
      time: chosenTime.value ?? present(Date.now()),
      value: readNumber(text.value, 'The lab result'),
    };
    const range = { from: typed.time - SAME_SAMPLE_MS + 1, to: typed.time + SAME_SAMPLE_MS - 1 };
    const near = await call('sensors.labs', { id: sensor.id, range });
    const stored = near.find((lab) => lab.time === typed.time) ?? near.at(-1);
    if (stored) clash.value = { typed, stored };
    else await store(typed);
  });
}

watch([text, chosenTime], () => (clash.value = undefined));
const settle = (lab: LabValue): void => void saving.run(() => store(lab));
const shown = ({ value }: LabValue): string => withUnit(formatSample(value), sensor.unit);

function takeBack({ time }: LabValue): void {
  void saving.run(async () => {
    await call('sensors.removeLab', { id: sensor.id, time });
    added.value = undefined;
  });
}
</script>

<template>
  <form class="card padded stack" aria-label="Type a lab result" @submit.prevent="add">
    <div class="entry row">
      <NumberField v-model="text" class="grow" :label="labelWithUnit('Lab result', sensor.unit)" />
      <button class="button primary">Add result</button>
    </div>
    <TimeField
      label="Sample taken at"
      :time="time"
      @enter="chosenTime = $event"
      @focusin="editedAt = clock.now"
      @focusout="editedAt = undefined"
    />
    <MessageBox v-if="saving.error" kind="error">{{ saving.error }}</MessageBox>
    <MessageBox v-else-if="clash" kind="warning" role="status">
      There is already a result of {{ shown(clash.stored) }} at {{ formatTime(clash.stored.time) }}. If
      {{ shown(clash.typed) }} is another sample’s, give its time.
      <div class="choices row">
        <button
          type="button"
          class="button slim"
          @click="settle({ time: clash.stored.time, value: clash.typed.value })"
        >
          Replace it
        </button>
        <button
          v-if="clash.typed.time !== clash.stored.time"
          type="button"
          class="button slim"
          @click="settle(clash.typed)"
        >
          Keep both
        </button>
        <button type="button" class="button slim" @click="clash = undefined">Cancel</button>
      </div>
    </MessageBox>
    <MessageBox v-else-if="added" :kind="added.use === 'accepted' ? 'info' : 'warning'" role="status">
      <div class="row">
        <span class="grow">{{ shown(added) }} {{ added.outcome }}</span>
        <button type="button" class="button slim" @click="takeBack(added)">Take back</button>
      </div>
    </MessageBox>
  </form>
</template>

<style scoped>
.entry {
  align-items: flex-end;
}
.choices {
  margin-top: 6px;
}
</style>
