import {
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  type ChartData,
  type ChartOptions,
  type Plugin,
} from 'chart.js';
import { onBeforeUnmount, onMounted, shallowRef, watch, type ShallowRef } from 'vue';

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale, Filler);
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
Chart.defaults.font.size = 11;
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.elements.point.radius = 0;
Chart.defaults.elements.line.borderJoinStyle = 'round';

export interface ChartContent {
  data: ChartData<'line'>;
  options: ChartOptions<'line'>;
}

/** A chart that is drawn again whenever something that `content` reads changes. */
export function useChart(
  canvas: Readonly<ShallowRef<HTMLCanvasElement | null>>,
  content: () => ChartContent,
  plugins: Plugin<'line'>[] = [],
): ShallowRef<Chart<'line'> | undefined> {
  const chart = shallowRef<Chart<'line'>>();
  onMounted(() => {
    if (canvas.value) chart.value = new Chart(canvas.value, { type: 'line', ...content(), plugins });
  });
  watch(content, ({ data, options }) => {
    if (!chart.value) return;
    chart.value.data = data;
    chart.value.options = options;
    chart.value.update();
  });
  onBeforeUnmount(() => chart.value?.destroy());
  return chart;
}
