<script setup lang="ts">
import { formatDuration, formatNumber } from '../../../src-shared/display/format.ts';
import { formatWithInterval } from '../../../src-shared/display/interval.ts';
import type {
  CandidateTrial,
  RetrainingSchedule,
  SensorSummary,
} from '../../../src-shared/sensors/monitoring.ts';
import MessageBox from '../../components/MessageBox.vue';
import { useQuery } from '../../host/use-query.ts';
import UseVersionButton from '../../monitor/UseVersionButton.vue';
import { labelWithUnit } from '../sensor-text.ts';

/** Fewer lab values, or a smaller ratio of errors, say nothing of which is better. */
const FEWEST_LAB_VALUES = 10;
const CLEAR_RATIO = 1.15;

const { sensor } = defineProps<{ sensor: SensorSummary; schedule: RetrainingSchedule | null }>();
const { data: trials, task } = useQuery('sensors.trials', () => ({ id: sensor.id }), 'sensors');

const formatError = (rmse: number | null): string => (rmse === null ? '–' : formatNumber(rmse));

function estimateOf({ latest }: CandidateTrial): string {
  if (!latest || latest.value === null || latest.lower === null || latest.upper === null) return '–';
  return formatWithInterval(latest.value, latest.lower, latest.upper).value;
}

function standing({ labValues, rmse, rmseInUse }: CandidateTrial): string {
  if (labValues < FEWEST_LAB_VALUES || rmse === null || rmseInUse === null) return 'Too early to say';
  if (rmseInUse > CLEAR_RATIO * rmse) return 'Better';
  return rmse > CLEAR_RATIO * rmseInUse ? 'Worse' : 'About the same';
}
</script>

<template>
  <section class="card padded stack" aria-label="Scheduled retraining">
    <div>
      <h2>Scheduled retraining</h2>
      <p class="small muted">
        {{
          schedule
            ? `A candidate is trained after every ${formatDuration(schedule.everyMs / 1000)} of new lab values.`
            : 'It is off.'
        }}
        Each is scored beside version {{ sensor.version }} on the lab values that came after its training.
      </p>
    </div>
    <MessageBox v-if="schedule?.failure" kind="warning"
      >The last try gave no candidate. {{ schedule.failure }}</MessageBox
    >
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <table v-else-if="trials?.length">
      <thead>
        <tr>
          <th>Candidate</th>
          <th class="numeric">{{ labelWithUnit('Latest estimate', sensor.unit) }}</th>
          <th class="numeric">Lab values since</th>
          <th class="numeric">{{ labelWithUnit('RMS error', sensor.unit) }}</th>
          <th class="numeric">RMS error of version {{ sensor.version }}</th>
          <th>So far</th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="trial in trials" :key="trial.version">
          <th scope="row">Version {{ trial.version }}</th>
          <td class="numeric">{{ estimateOf(trial) }}</td>
          <td class="numeric">{{ trial.labValues.toLocaleString('en-US') }}</td>
          <td class="numeric">{{ formatError(trial.rmse) }}</td>
          <td class="numeric">{{ formatError(trial.rmseInUse) }}</td>
          <td>{{ standing(trial) }}</td>
          <td class="numeric">
            <UseVersionButton
              :id="sensor.id"
              method="sensors.useVersion"
              :version="trial.version"
              :in-use="sensor.version"
              is-candidate
            />
          </td>
        </tr>
      </tbody>
    </table>
    <p v-else-if="trials" class="muted">No candidate is waiting.</p>
  </section>
</template>
