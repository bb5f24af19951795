<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { FileRef } from '../../../src-shared/sources/imports.ts';
import { DEFAULT_BACKUPS_KEPT, type BackupSchedule } from '../../../src-shared/storage/storage.ts';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import NumberField from '../../components/NumberField.vue';
import { readNumber } from '../../components/read-number.ts';
import { chooseFolder } from '../../host/choose-folder.ts';
import { call } from '../../host/host.ts';
import { useAction } from '../../host/use-action.ts';

const { before } = defineProps<{ before: BackupSchedule | null }>();
const emit = defineEmits<{ close: [] }>();
const every = ref(String(before?.everyDays ?? 1));
const keep = ref(String(before?.keep ?? DEFAULT_BACKUPS_KEPT));
const choosing = useAction();
/** `null` for beside the database. Unset while the place stays as it is. */
const chosen = shallowRef<FileRef | null | undefined>(before?.isBesideDatabase === false ? undefined : null);
const place = computed(() => (chosen.value === undefined ? before?.folder : chosen.value?.name));

async function choose(): Promise<void> {
  chosen.value = (await choosing.run(() => chooseFolder('backups'))) ?? chosen.value;
}

const submit = async (): Promise<null> =>
  call('backups.schedule', {
    folderId: chosen.value && chosen.value.id,
    everyDays: readNumber(every.value, 'The number of days'),
    keep: readNumber(keep.value, 'The number of backups'),
  });
</script>

<template>
  <FormDialog
    title="Back up on a schedule"
    description="Each backup is checked. Only those that the schedule wrote are ever deleted."
    action="Save"
    :submit="submit"
    @close="emit('close')"
  >
    <div class="row">
      <NumberField v-model="every" class="grow" label="Days between backups" />
      <NumberField v-model="keep" class="grow" label="Backups to keep" />
    </div>
    <div class="row">
      <p class="grow breaks">{{ place ? `Into ${place}` : 'Beside the database, so lost with its disk' }}</p>
      <button v-if="place" type="button" class="button" @click="chosen = null">Beside the database</button>
      <button type="button" class="button" @click="choose">Choose a folder</button>
    </div>
    <MessageBox v-if="choosing.error" kind="error">{{ choosing.error }}</MessageBox>
  </FormDialog>
</template>
