<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { areaLabel } from '../../src-shared/display/areas.ts';
import { eventTitle } from '../../src-shared/display/event-title.ts';
import { formatSpan, formatTime } from '../../src-shared/display/text.ts';
import type { EventSource, PlantEvent } from '../../src-shared/events/events.ts';
import ActionButton from '../components/ActionButton.vue';
import ClippedName from '../components/ClippedName.vue';
import AppIcon from '../components/AppIcon.vue';
import MessageBox from '../components/MessageBox.vue';
import { call } from '../host/host.ts';
import { useQuery } from '../host/use-query.ts';
import { screenOf } from '../shell/screen-of.ts';

/** With neither, the events of the whole plant. The area `null` is that of the loops which have none. */
const { of = undefined, area = undefined } = defineProps<{
  of?: { source: EventSource; id: number };
  area?: string | null;
}>();

const { data: events, task, reload } = useQuery('events.list', () => ({ of, area }), 'events');
const { data: count, reload: recount } = useQuery('events.count', () => ({ of, area }), 'events');
const { data: plantCount } = useQuery('events.count', () => (area === undefined ? null : {}), 'events');

const heading = useTemplateRef('heading');
const isNew = ({ acknowledgedAt }: PlantEvent): boolean => acknowledgedAt === null;
const waiting = computed(() => count.value?.unacknowledged ?? 0);
/** The sidebar counts the whole plant's, so a filter must own up to those that it hides. */
const tally = computed(() => {
  if (area === undefined) return waiting.value ? `${waiting.value} to acknowledge` : '';
  const hidden = (plantCount.value?.unacknowledged ?? 0) - waiting.value;
  return `${areaLabel(area)}: ${waiting.value} to acknowledge${hidden > 0 ? `, and ${hidden} elsewhere` : ''}`;
});

async function acknowledge(event?: PlantEvent): Promise<void> {
  await (event
    ? call('events.acknowledge', { ids: [event.id] })
    : call('events.acknowledgeAll', { of, area, upTo: count.value?.lastId ?? 0 }));
  // The button is about to go, and would take the keyboard's place with it.
  heading.value?.focus({ preventScroll: true });
  await Promise.all([reload(), recount()]);
}
</script>

<template>
  <section class="card padded stack" aria-label="Events">
    <div class="row">
      <h2 ref="heading" tabindex="-1">Events</h2>
      <span class="grow small muted">{{ tally }}</span>
      <ActionButton v-if="waiting" class="slim" :action="() => acknowledge()">Acknowledge all</ActionButton>
    </div>
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <div v-if="events?.length" class="scroller" tabindex="0" role="group" aria-label="Event list">
      <table>
        <thead>
          <tr>
            <th>Event</th>
            <th v-if="!of">Source</th>
            <th class="message">What happened</th>
            <th>Began</th>
            <th>Lasted</th>
            <th><span class="visually-hidden">Acknowledgement</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="event in events" :key="event.id" :class="{ muted: !isNew(event) }">
            <td>
              <span class="badge" :class="{ attention: isNew(event) }">
                <AppIcon :name="isNew(event) || event.endedAt === null ? 'warning' : 'check'" :size="13" />
                {{ eventTitle(event) }}
              </span>
            </td>
            <td v-if="!of" class="source clip">
              <RouterLink :to="screenOf(event.source, event.sourceId)"
                ><ClippedName :name="event.sourceName"
              /></RouterLink>
            </td>
            <td class="message">{{ event.message }}</td>
            <td>{{ formatTime(event.beganAt) }}</td>
            <td>
              <strong v-if="event.endedAt === null">Still on</strong>
              <template v-else-if="event.kind === 'retraining'">–</template>
              <template v-else>{{ formatSpan({ from: event.beganAt, to: event.endedAt }) }}</template>
            </td>
            <td class="numeric">
              <ActionButton
                v-if="event.acknowledgedAt === null"
                class="slim"
                :action="() => acknowledge(event)"
              >
                Acknowledge
              </ActionButton>
              <span v-else class="small" :title="formatTime(event.acknowledgedAt)">Acknowledged</span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-else-if="events" class="muted">None so far.</p>
  </section>
</template>

<style scoped>
h2 {
  outline: none;
}
td {
  white-space: nowrap;
}
.source {
  max-width: 200px;
}
.message {
  width: 100%;
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>
