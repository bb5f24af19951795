<script setup lang="ts">
import { ref } from 'vue';
import { useRouter } from 'vue-router';
import FormDialog from '../components/FormDialog.vue';
import { call, type CallOptions } from '../host/host.ts';
import { withOfferedFile } from '../host/with-offered-file.ts';
import { screenOf } from '../shell/screen-of.ts';

const { file } = defineProps<{ file: File }>();
const router = useRouter();
const name = ref(file.name.replace(/(\.sensor)?\.json$/i, ''));

async function importSensor({ onProgress }: CallOptions): Promise<void> {
  await withOfferedFile(file, async (fileId) => {
    // No signal: a first sensor replaces the empty screen, and this dialog with it, before the call returns.
    const { id } = await call('sensors.import', { fileId, name: name.value }, { onProgress });
    await router.push(screenOf('sensor', id));
  });
}
</script>

<template>
  <FormDialog
    :title="`Import ${file.name}`"
    description="The sensor runs on the tags that it was trained on, found by their names. They must be in the same units."
    action="Import sensor"
    :submit="importSensor"
  >
    <label class="field">Name<input v-model="name" class="input" required maxlength="200" /></label>
  </FormDialog>
</template>
