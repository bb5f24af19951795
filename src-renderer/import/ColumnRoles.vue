<script setup lang="ts">
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import { formatCount } from '../../src-shared/display/format.ts';
import type { Outline } from '../../src-shared/sources/imports.ts';
import { COLUMN_ROLES, type ColumnRole } from '../../src-shared/sources/read-choices.ts';

type Row = Outline['rows'][number];

const props = defineProps<{ outline: Outline }>();
const options = defineModel<ReadOptions>({ required: true });

const valueOf = (event: Event): string => (event.target as HTMLSelectElement).value;
const nameOf = (index: number): string | undefined =>
  props.outline.rows.find(({ part }) => part === 'names')?.cells[index];
const isAt = (index: number, column: number | string): boolean =>
  column === index + 1 || column === nameOf(index);
const givenRole = (index: number): ColumnRole | undefined =>
  options.value.columns?.findLast(({ column }) => isAt(index, column))?.role;

function setRole(index: number, role: string): void {
  const others = options.value.columns?.filter(({ column }) => !isAt(index, column)) ?? [];
  const columns = role ? [...others, { column: index + 1, role: role as ColumnRole }] : others;
  options.value = { ...options.value, columns: columns.length > 0 ? columns : undefined };
}

function setPart({ line, part: before }: Row, part: string): void {
  const changed = { ...options.value };
  if (before === 'units') changed.unitLine = 0;
  if (before === 'names') changed.headerLine = part === 'data' ? 0 : undefined;
  if (part === 'units') changed.unitLine = line;
  if (part === 'names') changed.headerLine = line;
  options.value = changed;
}
</script>

<template>
  <div class="sheet card" role="group" aria-label="The file's first rows" tabindex="0">
    <table>
      <thead>
        <tr>
          <th colspan="2">Line</th>
          <td v-for="(role, index) in outline.roles" :key="index">
            <select
              class="input"
              :class="{ given: givenRole(index) }"
              :aria-label="`Role of column ${index + 1}`"
              :value="givenRole(index) ?? ''"
              @change="setRole(index, valueOf($event))"
            >
              <option value="">
                {{
                  givenRole(index) || !role
                    ? 'Automatic'
                    : role === 'detail'
                      ? 'Lab detail'
                      : COLUMN_ROLES[role]
                }}
              </option>
              <optgroup label="Read it as">
                <option v-for="(words, value) in COLUMN_ROLES" :key="value" :value="value">
                  {{ words }}
                </option>
              </optgroup>
            </select>
          </td>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in outline.rows" :key="row.line" :class="row.part">
          <th scope="row" class="numeric">{{ row.line }}</th>
          <td>
            <select
              class="input"
              :aria-label="`Role of line ${row.line}`"
              :value="row.part"
              @change="setPart(row, valueOf($event))"
            >
              <option value="names">Names</option>
              <option value="units">Units</option>
              <option v-if="row.part === 'data' || row.part === 'names'" value="data">Data</option>
              <option v-else value="other">Not read</option>
            </select>
          </td>
          <td
            v-for="(cell, index) in row.cells"
            :key="index"
            :class="{ muted: row.part === 'other' || outline.roles[index] === 'ignore' }"
          >
            {{ cell }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="outline.moreColumns" class="muted">And {{ formatCount(outline.moreColumns, 'more column') }}.</p>
</template>

<style scoped>
.sheet {
  max-height: 180px;
  overflow: auto;
}
table {
  width: auto;
  font-size: 12px;
}
th,
td {
  max-width: 220px;
  padding: 2px 6px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
thead {
  position: sticky;
  top: 0;
  background: var(--surface-raised);
}
select {
  width: 100%;
  min-width: 96px;
  height: 24px;
  padding-block: 0;
  font-size: 12px;
}
.names,
.given {
  font-weight: 650;
}
</style>
