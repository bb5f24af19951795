<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { useRouter } from 'vue-router';
import { CancelledError } from '../../src-shared/api/errors.ts';
import { LOOP_TYPES, type LoopTags } from '../../src-shared/loops/loop-definition.ts';
import { type LoopSummary } from '../../src-shared/loops/loops.ts';
import { capitalise } from '../../src-shared/display/text.ts';
import FormDialog from '../components/FormDialog.vue';
import { call } from '../host/host.ts';
import { useTags } from '../host/use-tags.ts';
import TagField from '../components/TagField.vue';

type Role = keyof LoopTags;
const ROLES: { role: Role; label: string }[] = [
  { role: 'pv', label: 'Measurement (PV)' },
  { role: 'op', label: 'Controller output (OP)' },
  { role: 'sp', label: 'Set point (SP), optional' },
  { role: 'mode', label: 'Mode, optional' },
  { role: 'position', label: 'Valve position, optional' },
];

/** Without a loop, makes a new one. */
const { loop = undefined } = defineProps<{ loop?: LoopSummary }>();

const router = useRouter();

const { tags } = useTags();
const name = ref(loop?.name ?? '');
const type = ref(loop?.type ?? 'unknown');
const chosen = reactive(
  Object.fromEntries(ROLES.map(({ role }) => [role, loop?.tags[role] ?? ''])) as Record<Role, string>,
);
const submitted = ref(false);

const allNames = computed(() => tags.value?.map((tag) => tag.name) ?? []);
const numberNames = computed(
  () => tags.value?.filter(({ kind }) => kind === 'number').map((tag) => tag.name) ?? [],
);
const namesFor = (role: Role): string[] => (role === 'mode' ? allNames : numberNames).value;

function problemWith(role: Role): string | undefined {
  const tag = chosen[role];
  if (!tag) return role === 'pv' || role === 'op' ? 'Choose a tag.' : undefined;
  // Until the list arrives, the host is the only judge.
  if (!tags.value || namesFor(role).includes(tag)) return undefined;
  return allNames.value.includes(tag) ? `${tag} holds text, not numbers.` : `There is no tag named ${tag}.`;
}

async function save(): Promise<void> {
  submitted.value = true;
  // The fields say what is wrong.
  if (ROLES.some(({ role }) => problemWith(role))) throw new CancelledError();
  const { pv, op, sp, mode, position } = chosen;
  const roles = { pv, op, sp: sp || null, mode: mode || null, position: position || null };
  const saved = await call('loops.assign', { id: loop?.id, name: name.value, type: type.value, tags: roles });
  await router.push(`/loops/${saved.id}`);
}
</script>

<template>
  <FormDialog
    :title="loop ? 'Edit loop' : 'New loop'"
    description="Give each role its tag. Later imports leave your choice as it is."
    :width="600"
    action="Save and diagnose"
    :submit="save"
  >
    <div class="fields">
      <label class="field">Name<input v-model="name" class="input" required maxlength="200" /></label>
      <label class="field">
        Type
        <select v-model="type" class="input">
          <option v-for="option in LOOP_TYPES" :key="option" :value="option">
            {{ capitalise(option) }}
          </option>
        </select>
      </label>
      <TagField
        v-for="{ role, label } in ROLES"
        :key="role"
        v-model="chosen[role]"
        :label="label"
        :names="namesFor(role)"
        :problem="submitted ? problemWith(role) : undefined"
      />
    </div>
  </FormDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px 16px;
  margin-bottom: 6px;
}
</style>
