<script setup lang="ts">
import { computed, ref } from 'vue';
import ClippedName from '../../components/ClippedName.vue';
import IconButton from '../../components/IconButton.vue';
import TagField from '../../components/TagField.vue';

/** `free` are the tags that may still be added. */
const { free } = defineProps<{ title: string; hint: string; noun: string; free: string[] }>();
const picked = defineModel<string[]>({ required: true });
const typed = ref('');
const refused = ref<string>();
const problem = computed(() =>
  typed.value === refused.value ? 'Choose a tag of numbers that is not in use here.' : undefined,
);

function add(): void {
  const tag = [typed.value, typed.value.trim()].find((name) => free.includes(name));
  if (tag === undefined) return void (refused.value = typed.value);
  picked.value = [...picked.value, tag];
  [typed.value, refused.value] = ['', undefined];
}
</script>

<template>
  <section class="card padded stack" :aria-label="title">
    <div>
      <h2>{{ title }}</h2>
      <p class="small muted">{{ hint }}</p>
    </div>
    <form class="adding row" @submit.prevent="add">
      <TagField v-model="typed" class="grow" :label="`Tag of an ${noun}`" :names="free" :problem="problem" />
      <button type="submit" class="button">Add {{ noun }}</button>
    </form>
    <div v-for="tag in picked" :key="tag" class="row">
      <ClippedName class="grow" :name="tag" :title="tag" />
      <IconButton
        class="quiet"
        icon="close"
        :label="`Remove ${tag}`"
        @click="picked = picked.filter((other) => other !== tag)"
      />
    </div>
  </section>
</template>

<style scoped>
.adding {
  align-items: start;
}
.adding .button {
  margin-top: 23px;
}
</style>
