<script setup lang="ts">
import { computed } from 'vue';
import EmptyState from '../../components/EmptyState.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import AreaFilter from '../areas/AreaFilter.vue';
import { useLoopList } from '../loop-list.ts';
import LoopsTabs from '../LoopsTabs.vue';
import NewLoopButton from '../NewLoopButton.vue';
import ReportButtons from '../report/ReportButtons.vue';
import SuggestionsNotice from '../suggestions/SuggestionsNotice.vue';
import LoopFilters from './LoopFilters.vue';
import LoopTable from './LoopTable.vue';
import NoLoops from './NoLoops.vue';
import StandingTiles from './StandingTiles.vue';

const loops = useLoopList();
const count = computed(() => loops.all?.length ?? 0);
</script>

<template>
  <div class="screen fills">
    <ScreenHeader title="Loops" :detail="loops.countText">
      <AreaFilter />
      <ReportButtons v-if="count" :area="loops.area" />
      <NewLoopButton v-if="count" />
    </ScreenHeader>
    <MessageBox v-if="loops.error" kind="error">{{ loops.error }}</MessageBox>
    <SuggestionsNotice />
    <template v-if="count">
      <LoopsTabs />
      <StandingTiles />
      <div class="list card grow">
        <LoopFilters />
        <LoopTable v-if="loops.shown.length" class="grow" />
        <EmptyState v-else icon="wave" title="No loop matches" text="Try fewer words, or another filter.">
          <button type="button" class="button" @click="loops.clearFilter">
            {{ loops.area === undefined ? 'Show all loops' : 'Show all loops of the area' }}
          </button>
        </EmptyState>
      </div>
    </template>
    <NoLoops v-else-if="loops.all" />
  </div>
</template>
