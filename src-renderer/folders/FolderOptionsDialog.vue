<script setup lang="ts">
import { ref } from 'vue';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import FormDialog from '../components/FormDialog.vue';
import ReadOptionsFields from '../import/ReadOptionsFields.vue';

const props = defineProps<{
  title: string;
  action: string;
  initial: ReadOptions;
  save: (options: ReadOptions) => Promise<unknown>;
}>();

const options = ref({ ...props.initial });
</script>

<template>
  <FormDialog
    :title="title"
    description="How to read this folder's files where they do not say themselves. A change applies to files that failed, and to new and growing ones."
    :width="600"
    :action="action"
    :submit="() => save(options)"
  >
    <ReadOptionsFields v-model="options" open-zone="Automatic" />
    <p class="small muted">
      What you leave open is taken from the choices remembered for a file's layout. Failing that, the time
      zone is this computer's.
    </p>
    <slot />
  </FormDialog>
</template>
