<script setup lang="ts">
import type { ModelTemplate } from '../../../src-shared/estimators/model.ts';
import MessageBox from '../../components/MessageBox.vue';
import { useQuery } from '../../host/use-query.ts';

const emit = defineEmits<{ choose: [ModelTemplate] }>();
const { data: templates, task } = useQuery('models.templates', () => ({}));
</script>

<template>
  <div class="templates stack">
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <button v-for="each in templates" :key="each.id" type="button" @click="emit('choose', each)">
      <strong>{{ each.title }}</strong>
      <span class="small muted">{{ each.description }}</span>
    </button>
  </div>
</template>

<style scoped>
.templates {
  gap: 6px;
}
button {
  padding: 7px 12px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--surface);
  text-align: left;
}
button:hover {
  border-color: var(--border-strong);
  background: var(--surface-raised);
}
strong,
span {
  display: block;
}
strong {
  font-size: 13px;
  font-weight: 600;
}
</style>
