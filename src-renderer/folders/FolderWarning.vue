<script setup lang="ts">
import { computed } from 'vue';
import MessageBox from '../components/MessageBox.vue';
import { useFolders } from './folder-list.ts';

const folders = useFolders();
const away = computed(() => folders.all?.filter(({ problem }) => problem !== null) ?? []);
</script>

<template>
  <MessageBox v-if="away.length > 0" kind="warning" role="alert">
    <strong>New data is not arriving.</strong> {{ away[0].problem }}
    <template v-if="away.length > 1">Nor can {{ away.length - 1 }} more.</template>
    <template v-if="!away[0].isOnHold"> It is caught up when it returns.</template>
  </MessageBox>
</template>
