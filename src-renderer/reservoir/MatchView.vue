<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import type { OpenStudy } from '../../src-shared/api/methods/reservoir.ts';
import type { MatchResult, ObservationName } from '../../src-shared/reservoir/match-result.ts';
import ExportTables from './ExportTables.vue';
import InformationTable from './InformationTable.vue';
import MatchVerdict from './MatchVerdict.vue';
import MemberTables from './MemberTables.vue';
import OutlierTable from './OutlierTable.vue';
import PermeabilityMaps from './PermeabilityMaps.vue';
import ProductionFans from './ProductionFans.vue';
import StudySummary from './StudySummary.vue';

defineProps<{ study: OpenStudy; result: MatchResult }>();
defineEmits<{ run: [keep: ObservationName[]] }>();
</script>

<template>
  <MatchVerdict :result="result" />
  <TabsRoot activation-mode="manual" default-value="maps" class="stack">
    <TabsList class="tabs" aria-label="Evidence">
      <TabsTrigger value="maps">Maps</TabsTrigger>
      <TabsTrigger value="production">Production</TabsTrigger>
      <TabsTrigger value="members">Members</TabsTrigger>
      <TabsTrigger value="observations">Observations</TabsTrigger>
      <TabsTrigger value="study">Study</TabsTrigger>
      <TabsTrigger value="export">Export</TabsTrigger>
    </TabsList>
    <TabsContent value="maps" tabindex="-1"
      ><PermeabilityMaps :study-id="study.studyId" :result="result"
    /></TabsContent>
    <TabsContent value="production" tabindex="-1"><ProductionFans :result="result" /></TabsContent>
    <TabsContent value="members" tabindex="-1"><MemberTables :result="result" /></TabsContent>
    <TabsContent value="observations" tabindex="-1"
      ><div class="stack">
        <OutlierTable
          v-if="result.outliers.length > 0"
          :outliers="result.outliers"
          @run="$emit('run', $event)"
        />
        <InformationTable :variables="result.variables" /></div
    ></TabsContent>
    <TabsContent value="study" tabindex="-1"><StudySummary :study="study" /></TabsContent>
    <TabsContent value="export" tabindex="-1"><ExportTables :study="study" /></TabsContent>
  </TabsRoot>
</template>
