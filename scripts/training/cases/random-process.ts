import type { ProcessModel } from '../../../src-shared/loops/control.ts';
import type { LoopType } from '../../../src-shared/loops/loop-definition.ts';
import { peakSensitivity } from '../../../src-main/engines/control/stability-margins.ts';
import type { LoopSetup } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import type { Draw } from './draw.ts';

/** Times are in steps of the controller, which count as seconds. */
export interface Plant {
  type: LoopType;
  process: ProcessModel;
  secondLagSeconds: number;
  /** How long such a step lasts in a real plant. */
  secondsPerStep: number;
}

export interface Tuning {
  controller: LoopSetup['controller'];
  /** Of the frequency that the closed loop amplifies most. */
  naturalPeriod: number;
}

export function drawPlant(draw: Draw, flowWeight = 36): Plant {
  const type = draw.pick<LoopType>({
    flow: flowWeight,
    pressure: 16,
    level: 20,
    temperature: 18,
    concentration: 5,
    analyser: 5,
  });
  const plant = (lag: number | null, second: number, delay: number): Plant => ({
    type,
    process: {
      gain: lag === null ? 1 / draw.spread(50, 1000) : 1,
      timeConstantSeconds: lag,
      delaySeconds: delay,
    },
    secondLagSeconds: second,
    secondsPerStep: type === 'flow' || type === 'pressure' ? draw.spread(0.25, 3) : draw.spread(1, 10),
  });
  if (type === 'flow') return plant(draw.spread(0.7, 12), draw.spread(0.1, 3), draw.spread(0.2, 8));
  if (type === 'level')
    return plant(
      draw.chance(0.85) ? null : draw.spread(100, 600),
      draw.spread(0.5, 12),
      draw.spread(0.5, 12),
    );
  if (type === 'pressure')
    return plant(draw.chance(0.25) ? null : draw.spread(2, 100), draw.spread(0.1, 5), draw.spread(0.3, 10));
  const lag = draw.spread(10, 200);
  const delay = lag * (type === 'temperature' ? draw.spread(0.03, 0.5) : draw.spread(0.1, 1.5));
  return plant(lag, lag * draw.spread(0.005, 0.4), delay);
}

/** Scatters the settings widely round Skogestad's rule, as plants do, until the loop resonates as much as asked. */
export function drawTuning(
  plant: Plant,
  [lowestPeak, highestPeak]: [number, number],
  draw: Draw,
): Tuning | null {
  const { gain, timeConstantSeconds: lag, delaySeconds } = plant.process;
  const delay = delaySeconds + 0.5 + plant.secondLagSeconds;
  const isMostlyProportional = draw.chance(0.15);
  for (let attempt = 0; attempt < 60; attempt++) {
    const response = delay * draw.spread(0.6, lag === null || lag > 10 * delay ? 60 : 40);
    const controller = {
      gain: (lag ?? 1) / (gain * response),
      integralSeconds:
        Math.min(lag ?? Infinity, 4 * response) *
        (isMostlyProportional ? draw.spread(3, 200) : draw.spread(lowestPeak > 2 ? 0.01 : 0.08, 3)),
    };
    const { peak, periodSeconds: period } = peakSensitivity(
      plant.process,
      controller,
      1,
      plant.secondLagSeconds,
    );
    if (peak >= lowestPeak && peak <= highestPeak && controller.integralSeconds >= 1) {
      return { controller, naturalPeriod: peak > 1.2 ? period : 2 * Math.PI * response };
    }
  }
  return null;
}
