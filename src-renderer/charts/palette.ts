import { computed, type ComputedRef } from 'vue';
import { useTheme } from '../shell/theme.ts';

export type Palette = Record<
  'main' | 'soft' | 'model' | 'abnormal' | 'grid' | 'border' | 'label' | 'band' | 'spread' | 'surface',
  string
>;

export interface LineStyle {
  colour: 'main' | 'soft' | 'model' | 'abnormal';
  dashed?: boolean;
  dotted?: boolean;
  /** Marks each sample, and draws no line. */
  marker?: 'dot' | 'ring' | 'cross';
}

/** The theme's colours as values, since a canvas cannot read CSS variables. */
export function usePalette(): ComputedRef<Palette> {
  const theme = useTheme();
  return computed(() => {
    void theme.shown;
    const style = getComputedStyle(document.documentElement);
    const read = (name: string): string => style.getPropertyValue(name).trim();
    return {
      main: read('--line-main'),
      soft: read('--line-soft'),
      model: read('--line-model'),
      abnormal: read('--abnormal'),
      grid: read('--grid'),
      border: read('--border-strong'),
      label: read('--text-muted'),
      band: read('--band'),
      spread: read('--spread'),
      surface: read('--surface'),
    };
  });
}
