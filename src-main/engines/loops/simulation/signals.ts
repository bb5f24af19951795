import type { Random } from '../../numerics/random.ts';
import type { Signal } from './simulate-loop.ts';

export function sine(amplitude: number, periodSeconds: number): Signal {
  return (seconds) => amplitude * Math.sin((2 * Math.PI * seconds) / periodSeconds);
}

/** Drift that starts at 0 and settles to the standard deviation `size` (Ornstein-Uhlenbeck). */
export function wander(size: number, memorySeconds: number, random: Random): Signal {
  let value = 0;
  let lastSeconds = 0;
  return (seconds) => {
    const kept = Math.exp((lastSeconds - seconds) / memorySeconds);
    lastSeconds = seconds;
    value = kept * value + size * Math.sqrt(1 - kept * kept) * random.normal();
    return value;
  };
}

export function step(size: number, atSeconds: number): Signal {
  return (seconds) => (seconds >= atSeconds ? size : 0);
}

export function combine(...signals: Signal[]): Signal {
  return (seconds) => signals.reduce((total, signal) => total + signal(seconds), 0);
}
