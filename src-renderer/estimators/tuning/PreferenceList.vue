<script setup lang="ts">
import IconButton from '../../components/IconButton.vue';
import TagField from '../../components/TagField.vue';
import type { Subject, TuningForm } from './tuning-form.ts';

const { subject } = defineProps<{ subject: Subject; tags: string[] }>();
const prefer = defineModel<TuningForm['prefer']>({ required: true });
</script>

<template>
  <div
    v-for="(entry, i) in prefer"
    :key="i"
    class="entry row"
    role="group"
    :aria-label="`Preference ${i + 1}`"
  >
    <TagField
      v-model="entry.expression"
      class="grow"
      label="State, or expression of states"
      :names="subject.model.states.map(({ name }) => name)"
      :problem="undefined"
      placeholder="Type to search the states"
    />
    <TagField
      v-if="!subject.isSimulated"
      v-model="entry.tag"
      class="grow"
      label="Tag of its samples"
      :names="tags"
      :problem="undefined"
    />
    <IconButton icon="close" label="Remove" @click="prefer = prefer.toSpliced(i, 1)" />
  </div>
  <div class="row">
    <button type="button" class="button slim" @click="prefer = [...prefer, { expression: '', tag: '' }]">
      Add a state
    </button>
    <span v-if="subject.isSimulated" class="small muted">The simulated states serve as the samples</span>
  </div>
</template>

<style scoped>
.entry {
  align-items: end;
}
</style>
