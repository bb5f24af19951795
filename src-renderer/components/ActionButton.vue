<script setup lang="ts">
import { useAction } from '../host/use-action.ts';
import { useNotices } from '../shell/notices.ts';

/** For work that needs no dialog. If it throws, a notice says why. */
const props = defineProps<{ action: () => Promise<unknown> }>();
const notices = useNotices();
const task = useAction();

const press = (): Promise<unknown> => task.run(() => props.action().catch(notices.fail));
</script>

<template>
  <!-- Not disabled, which would lose the keyboard's place. -->
  <button type="button" class="button" :aria-disabled="task.running" @click="press"><slot /></button>
</template>
