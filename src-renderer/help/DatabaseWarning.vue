<script setup lang="ts">
import MessageBox from '../components/MessageBox.vue';
import { useQuery } from '../host/use-query.ts';

const { data: about } = useQuery('help.about', () => ({}));
</script>

<template>
  <MessageBox v-if="about?.warning" kind="warning" role="alert">{{ about.warning }}</MessageBox>
</template>
