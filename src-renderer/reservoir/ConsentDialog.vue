<script setup lang="ts">
import type { OpenStudy } from '../../src-shared/api/methods/reservoir.ts';
import { capitalise } from '../../src-shared/display/text.ts';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { showArgument } from './show-argument.ts';

defineProps<{ consent: NonNullable<OpenStudy['consent']> }>();
const emit = defineEmits<{ allow: [key: string]; close: [] }>();
</script>

<template>
  <ModalDialog
    title="Allow this study to run a program?"
    description="It runs for every member, with exactly these arguments."
    :width="640"
    @close="emit('close')"
  >
    <table aria-label="Command">
      <tbody>
        <tr v-for="(argument, index) in consent.command" :key="index">
          <th scope="row">{{ index === 0 ? 'Program' : `Argument ${index}` }}</th>
          <td>
            <code v-if="argument">{{ showArgument(argument) }}</code>
            <span v-else class="muted">Empty</span>
          </td>
        </tr>
        <tr>
          <th scope="row">Where</th>
          <td>{{ capitalise(showArgument(consent.where)) }}</td>
        </tr>
      </tbody>
    </table>
    <MessageBox kind="warning">
      <strong>Study files get passed around.</strong> The program can read, change or delete whatever you can.
      Allow it only if you know the command, and trust whoever wrote the study and the files with it.
    </MessageBox>
    <div class="row">
      <span class="grow" />
      <button type="button" class="button" @click="emit('close')">Do not run</button>
      <button type="button" class="button primary" @click="emit('allow', consent.key)">Allow and run</button>
    </div>
  </ModalDialog>
</template>

<style scoped>
th {
  width: 110px;
  color: var(--text-muted);
  font-weight: 400;
}
td {
  overflow-wrap: anywhere;
}
code {
  padding: 1px 4px;
  border-radius: 3px;
  background: var(--selected);
  white-space: break-spaces;
}
</style>
