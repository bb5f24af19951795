<script setup lang="ts">
import AppIcon from '../components/AppIcon.vue';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import { useQuery } from '../host/use-query.ts';
import ServerCard from './ServerCard.vue';

const { data: servers, task } = useQuery('servers.list', () => ({}), 'servers');
</script>

<template>
  <div class="screen">
    <ScreenHeader title="OPC UA servers" detail="Live values and their history. Nothing is ever written">
      <RouterLink to="/servers/connect" class="button primary"
        ><AppIcon name="plus" />Connect to a server</RouterLink
      >
    </ScreenHeader>
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <ServerCard v-for="server in servers" :key="server.id" :server="server" />
    <EmptyState
      v-if="servers?.length === 0"
      class="card"
      icon="server"
      title="Follow the plant live"
      text="Connect to the OPC UA server of your historian or control system, and tick the values to follow. After an outage, what was missed is read from the server's history."
    />
  </div>
</template>
