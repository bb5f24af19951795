<script setup lang="ts">
import { computed, reactive } from 'vue';
import { formatCount } from '../../../src-shared/display/format.ts';
import { DEFAULT_SETTLING_SECONDS, NORMAL_STATES } from '../../../src-shared/loops/loop-config.ts';
import { LOOP_TYPES } from '../../../src-shared/loops/loop-definition.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import { IMPORTANCES } from '../../../src-shared/loops/records.ts';
import FormDialog from '../../components/FormDialog.vue';
import { call } from '../../host/host.ts';
import { useNotices } from '../../shell/notices.ts';
import { useLoopList } from '../loop-list.ts';
import ChangeMark from './ChangeMark.vue';
import ConditionField from './ConditionField.vue';
import SettingField from './SettingField.vue';
import { changesOf, SETTING_LABELS, sharedText, type Draft, type Setting } from './settings-form.ts';
import { minutesText, settlingInForce } from './settling.ts';

const props = defineProps<{ loops: LoopSummary[] }>();
// As they were when it opened: a review must not change the form under the user's hands.
const loops = [...props.loops];
const only = loops.length === 1 ? loops[0] : undefined;
const plant = useLoopList();
const notices = useNotices();
const draft = reactive<Draft>({});

function set(setting: Setting, text: string | undefined): void {
  if (text === undefined) Reflect.deleteProperty(draft, setting);
  else draft[setting] = text;
}

const bind = (setting: Setting): { label: string; shared: string | null } & Record<string, unknown> => ({
  label: SETTING_LABELS[setting],
  shared: sharedText(loops, setting),
  modelValue: draft[setting],
  'onUpdate:modelValue': (text: string | undefined) => set(setting, text),
});

const areaNames = computed(() => plant.areas.flatMap(({ name }) => name ?? []));
const loopNames = computed(() => plant.all?.flatMap(({ id, name }) => (id === only?.id ? [] : name)) ?? []);

const sharedCondition = sharedText(loops, 'runsWhen');
const condition = computed({
  get: () => draft.runsWhen ?? sharedCondition ?? '',
  set: (text) => set('runsWhen', text === sharedCondition ? undefined : text),
});
const mixedCondition = computed(() => {
  if (sharedCondition !== null) return undefined;
  return draft.runsWhen === undefined ? 'Mixed' : 'Cleared for all';
});

/** The area that all the loops will be in, if there is one. */
const area = computed(() => {
  const name = draft.area?.trim() ?? sharedText(loops, 'area');
  return plant.areas.find((other) => (other.name ?? '') === name);
});
const usualSettling = computed(() => area.value?.settlingSeconds ?? DEFAULT_SETTLING_SECONDS);
const settling = computed(() =>
  settlingInForce(draft.settlingSeconds ?? sharedText(loops, 'settlingSeconds') ?? '', usualSettling.value),
);
const changed = computed(() =>
  Object.keys(draft)
    .map((setting) => SETTING_LABELS[setting as Setting])
    .join(', '),
);

async function save(): Promise<void> {
  const ids = loops.map(({ id }) => id);
  const { changed, warnings } = await call('loops.edit', { ids, changes: changesOf(draft) });
  const outcome = changed ? `Changed ${only?.name ?? formatCount(changed, 'loop')}.` : 'Nothing changed.';
  const more = warnings.length > 1 ? ' There are more warnings like it.' : '';
  if (warnings.length > 0) notices.fail(`${outcome} ${warnings[0]}${more}`);
  else notices.tell(outcome);
}
</script>

<template>
  <FormDialog
    :title="`Settings of ${only?.name ?? formatCount(loops.length, 'loop')}`"
    :description="
      only
        ? 'After a change, the loop is reviewed again.'
        : 'Only the fields that you change are saved. “Mixed” marks those in which the loops differ.'
    "
    action="Save"
    :width="920"
    :submit="save"
  >
    <div class="halves">
      <div class="fields">
        <SettingField v-if="only" v-bind="bind('description')" class="whole" />
        <SettingField v-bind="bind('area')" :suggestions="areaNames" hint="None" />
        <SettingField v-bind="bind('type')" :options="LOOP_TYPES" />
        <SettingField v-bind="bind('importance')" :options="IMPORTANCES" />
        <SettingField v-bind="bind('normally')" :options="['', ...NORMAL_STATES]" hint="Not given" />
        <SettingField v-bind="bind('master')" :suggestions="loopNames" hint="None" />
        <SettingField v-bind="bind('modeCodes')" hint="Such as 0=manual 1=auto" />
        <SettingField v-bind="bind('pvLow')" :hint="only?.pvUnit ?? ''" />
        <SettingField v-bind="bind('pvHigh')" :hint="only?.pvUnit ?? ''" />
        <template v-if="only">
          <SettingField v-bind="bind('gain')" class="third" />
          <SettingField v-bind="bind('integralSeconds')" class="third" />
          <SettingField v-bind="bind('derivativeSeconds')" class="third" />
        </template>
      </div>
      <div class="running stack">
        <ConditionField v-model="condition" :placeholder="mixedCondition" :settling-seconds="settling">
          <template #mark="{ id }">
            <ChangeMark
              :model-value="draft.runsWhen"
              :label="SETTING_LABELS.runsWhen"
              :field="id"
              :can-clear="sharedCondition === null"
              @update:model-value="set('runsWhen', $event)"
            />
          </template>
          <SettingField v-bind="bind('settlingSeconds')" :hint="minutesText(usualSettling)" />
        </ConditionField>
        <p v-if="area?.runsWhen" class="breaks small muted">
          The area's condition must hold too: <code>{{ area.runsWhen }}</code>
        </p>
      </div>
    </div>
    <template #note>{{ changed && `To change: ${changed}` }}</template>
  </FormDialog>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 20px;
  margin-bottom: 6px;
}
.fields {
  display: grid;
  grid-template-columns: repeat(6, minmax(0, 1fr));
  align-content: start;
  gap: 12px;
}
.fields > * {
  grid-column: span 3;
}
.fields > .whole {
  grid-column: span 6;
}
.fields > .third {
  grid-column: span 2;
}
.running {
  padding-left: 20px;
  border-left: 1px solid var(--border);
}
</style>
