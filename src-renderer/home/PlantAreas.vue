<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { areaLabel } from '../../src-shared/display/areas.ts';
import { formatCount } from '../../src-shared/display/format.ts';
import { needsAttention } from '../../src-shared/display/standing.ts';
import type { AreaSummary } from '../../src-shared/loops/areas.ts';
import AppIcon from '../components/AppIcon.vue';
import MessageBox from '../components/MessageBox.vue';
import AreaConditionDialog from '../loops/areas/AreaConditionDialog.vue';
import AreaLink from '../loops/areas/AreaLink.vue';
import { useLoopList } from '../loops/loop-list.ts';
import HomeCard from './HomeCard.vue';
import WeekBars from './WeekBars.vue';
import { firstAreas, orderedCounts } from './area-rows.ts';
import { mostListed } from './attention.ts';
import { useAreaWeeks } from './use-area-weeks.ts';

const loops = useLoopList();
const weeks = useAreaWeeks();
const showsAll = ref(false);
const edited = shallowRef<AreaSummary>();

const worst = computed(() => loops.inArea.filter(needsAttention).slice(0, mostListed(loops.areas.length)));
const first = computed(() => firstAreas(loops.areas, loops.area, worst.value));
const rows = computed(() => (showsAll.value ? loops.areas : first.value));
const ordered = computed(() => orderedCounts(loops.all ?? []));
const labelOf = ({ name }: AreaSummary): string => (loops.hasAreas ? areaLabel(name) : 'Whole plant');
const tally = computed(() => {
  if (!loops.hasAreas) return 'No areas yet. Give each loop its area in the loop list, or import a list.';
  const total = formatCount(loops.all?.length ?? 0, 'loop');
  if (rows.value.length === loops.areas.length) return total;
  return `${total} · the ${rows.value.length} of ${loops.areas.length} areas that need you most`;
});
const count = (value: number): string => value.toLocaleString('en-US');
</script>

<template>
  <HomeCard title="Areas" :tally="tally" to="/loops/list" link-text="Loop list">
    <template v-if="first.length < loops.areas.length" #action>
      <button type="button" class="button slim" :aria-expanded="showsAll" @click="showsAll = !showsAll">
        {{ showsAll ? 'Show fewer' : `Show all ${loops.areas.length}` }}
      </button>
    </template>
    <MessageBox v-if="weeks.error.value" kind="error">{{ weeks.error.value }}</MessageBox>
    <table>
      <thead>
        <tr>
          <th class="area">Area</th>
          <th class="numeric">Loops</th>
          <th class="numeric">Need work</th>
          <th class="numeric">Healthy</th>
          <th class="numeric">Normal mode</th>
          <th class="numeric">Not running</th>
          <th class="weeks">Healthy, by week</th>
          <th class="condition">Runs when</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="area in rows" :key="area.name ?? ''" :aria-current="area.name === loops.area || undefined">
          <th scope="row" class="area clip" :title="labelOf(area)">
            <AreaLink :area="loops.hasAreas ? area.name : undefined">{{ labelOf(area) }}</AreaLink>
          </th>
          <td class="numeric">{{ count(area.loops) }}</td>
          <td class="numeric">
            <span v-if="ordered.has(area.name)" class="small muted">
              ({{ ordered.get(area.name) }} ordered)
            </span>
            <span v-if="area.needWork > (ordered.get(area.name) ?? 0)" class="badge attention">
              <AppIcon name="warning" :size="13" />{{ count(area.needWork) }}
            </span>
            <template v-else>{{ count(area.needWork) }}</template>
          </td>
          <td class="numeric">{{ count(area.healthy) }}</td>
          <td class="numeric">{{ count(area.inNormalMode) }}</td>
          <td class="numeric">{{ count(area.idle) }}</td>
          <td class="weeks">
            <WeekBars :weeks="weeks.byArea.value.get(area.name) ?? []" :starts="weeks.starts.value" />
          </td>
          <td class="condition">
            <button type="button" class="clip" :title="area.runsWhen ?? undefined" @click="edited = area">
              <span class="visually-hidden">Running condition of {{ labelOf(area) }}:</span>
              {{ area.runsWhen ?? 'Not set' }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <AreaConditionDialog v-if="edited" :area="edited" @close="edited = undefined" />
  </HomeCard>
</template>

<style scoped>
th,
td {
  height: 30px;
  padding: 0 8px;
  border-color: var(--grid);
  white-space: nowrap;
}
thead th {
  height: 24px;
}
[aria-current] {
  background: var(--selected);
  box-shadow: inset 3px 0 var(--primary);
}
.area {
  width: 22%;
  max-width: 0;
  font-weight: 600;
}
.badge {
  padding: 1px 6px;
  margin-right: -6px;
  font-size: 13px;
  vertical-align: middle;
}
.weeks {
  padding-left: 24px;
}
.condition {
  width: 18%;
  max-width: 0;
}
.condition button {
  position: relative;
  display: block;
  max-width: 100%;
  padding: 3px 0;
  border: 0;
  background: none;
  color: var(--text-muted);
  text-decoration: underline;
}
@media (width < 1200px) {
  thead th {
    padding-bottom: 3px;
    line-height: 1.2;
  }
  thead .numeric {
    width: 0;
    white-space: normal;
  }
}
</style>
