<script setup lang="ts">
import { computed } from 'vue';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import { READ_OPTION_LABELS } from '../../src-shared/display/read-options.ts';
import { READ_CHOICES } from '../../src-shared/sources/read-choices.ts';

interface Field {
  option: Exclude<keyof ReadOptions, 'columns'>;
  /** Without choices, the value is typed. */
  choices?: Record<string, string>;
  automatic?: string;
}

const props = defineProps<{ sheets?: string[]; openZone?: string }>();
const options = defineModel<ReadOptions>({ required: true });

const named = (names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

// Many historians stay on standard time all year, which no named zone does.
const FIXED_OFFSETS = Array.from({ length: 27 }, (_, i) =>
  i === 12 ? 'UTC' : `UTC${i > 12 ? '+' : ''}${i - 12}`,
);
const CODE_PAGES = ['1252', '1250', '1251', '1253', '1254', '1255', '1256', '1257'].map(
  (page) => `windows-${page}`,
);

const FIELDS: Field[] = [
  {
    option: 'timezone',
    choices: named(['UTC', ...Intl.supportedValuesOf('timeZone'), ...FIXED_OFFSETS]),
    automatic: props.openZone ?? "This computer's",
  },
  { option: 'dateOrder', choices: READ_CHOICES.dateOrder },
  { option: 'decimal', choices: READ_CHOICES.decimal },
  { option: 'separator', choices: READ_CHOICES.separator },
  {
    option: 'encoding',
    choices: named([
      'utf-8',
      ...CODE_PAGES,
      'cp850',
      'cp866',
      'macintosh',
      'shift_jis',
      'gbk',
      'big5',
      'euc-kr',
    ]),
  },
  { option: 'headerLine' },
  { option: 'unitLine' },
  { option: 'timeColumn' },
  { option: 'timeUnit', choices: READ_CHOICES.timeUnit },
  { option: 'quality', choices: READ_CHOICES.quality },
];

// Without `sheets` no file is at hand, and a sheet's name is typed.
const fields = computed((): Field[] => {
  const { sheets } = props;
  if (sheets?.length === 0) return FIELDS;
  return [...FIELDS, { option: 'sheet', choices: sheets && named(sheets) }];
});
const isLine = (option: keyof ReadOptions): boolean => option === 'headerLine' || option === 'unitLine';

function change(option: keyof ReadOptions, event: Event): void {
  const text = (event.target as HTMLInputElement | HTMLSelectElement).value.trim();
  const value = isLine(option) ? Math.max(0, Math.round(Number(text))) : text;
  options.value = { ...options.value, [option]: text === '' ? undefined : value };
}
</script>

<template>
  <div class="fields">
    <label v-for="{ option, choices, automatic } in fields" :key="option" class="field">
      <span class="muted">{{ READ_OPTION_LABELS[option] }}</span>
      <select v-if="choices" class="input" :value="options[option] ?? ''" @change="change(option, $event)">
        <option value="">{{ automatic ?? 'Automatic' }}</option>
        <option v-for="(words, value) in choices" :key="value" :value="value">{{ words }}</option>
      </select>
      <input
        v-else
        class="input"
        placeholder="Automatic"
        :type="isLine(option) ? 'number' : 'text'"
        :value="options[option]"
        @change="change(option, $event)"
      />
    </label>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(135px, 1fr));
  gap: 8px;
}
.input {
  padding-inline: 4px;
}
</style>
