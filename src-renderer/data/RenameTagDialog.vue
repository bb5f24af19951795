<script setup lang="ts">
import { ref } from 'vue';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { call } from '../host/host.ts';
import { useTask } from '../host/use-task.ts';

const props = defineProps<{ tag: string }>();
const emit = defineEmits<{ close: []; renamed: [name: string] }>();
const task = useTask();
const name = ref(props.tag);
const keepOldNames = ref(true);

function rename(): void {
  void task.run(async (options) => {
    const input = { tag: props.tag, name: name.value, keepOldNames: keepOldNames.value };
    emit('renamed', (await call('tags.rename', input, options)).name);
    emit('close');
  });
}
</script>

<template>
  <ModalDialog
    :title="`Rename ${tag}`"
    description="Its samples and its loops follow."
    @close="emit('close')"
  >
    <form class="stack" @submit.prevent="rename">
      <label class="field"
        >New name<input v-model="name" class="input" :aria-invalid="task.error !== null"
      /></label>
      <label class="row"><input v-model="keepOldNames" type="checkbox" />Remember its old names</label>
      <p class="muted small">
        Files that use an old name {{ keepOldNames ? 'go on filling this tag' : 'will make a new tag' }}.
      </p>
      <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
      <div class="row">
        <span class="grow" />
        <button type="button" class="button" @click="emit('close')">Cancel</button>
        <button type="submit" class="button primary" :disabled="task.running">Rename tag</button>
      </div>
    </form>
  </ModalDialog>
</template>
