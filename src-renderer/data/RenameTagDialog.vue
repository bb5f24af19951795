<script setup lang="ts">
import { ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import { call, type CallOptions } from '../host/host.ts';

const props = defineProps<{ tag: string }>();
const emit = defineEmits<{ renamed: [name: string] }>();

const name = ref(props.tag);
const keepOldNames = ref(true);

async function rename(options: CallOptions): Promise<void> {
  const input = { tag: props.tag, name: name.value, keepOldNames: keepOldNames.value };
  emit('renamed', (await call('tags.rename', input, options)).name);
}
</script>

<template>
  <FormDialog
    :title="`Rename ${tag}`"
    description="Its samples and its loops follow."
    action="Rename tag"
    :submit="rename"
  >
    <label class="field">New name<input v-model="name" class="input" /></label>
    <label class="row"><input v-model="keepOldNames" type="checkbox" />Remember its old names</label>
    <p class="muted small">
      Files that use an old name {{ keepOldNames ? 'go on filling this tag' : 'will make a new tag' }}.
    </p>
  </FormDialog>
</template>
