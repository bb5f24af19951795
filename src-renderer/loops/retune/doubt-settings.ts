import { formatNumber } from '../../../src-shared/display/format.ts';
import { integralGain, type PidSettings } from '../../../src-shared/loops/control.ts';

/** Beyond any advice. The fastest has a gain margin of about 2.5, so twice its gain swings. */
const FACTORS = { stronger: 2, weaker: 5 };

/** In the ideal form, so that a slip in any of a form's numbers or units shows in one of these. */
const ACTIONS: [name: string, strength: (settings: PidSettings) => number][] = [
  ['proportional', ({ gain }) => gain],
  ['integral', integralGain],
];

/** Why typed settings look like a slip. `offered` is the advice of every rule and speed, none of which is doubted. */
export function doubtSettings(
  typed: PidSettings,
  advised: PidSettings,
  offered: PidSettings[],
): string | null {
  const swings = 'The loop may swing, or be unstable.';
  for (const [name, strength] of ACTIONS) {
    const [own, all] = [strength(typed), offered.map(strength)];
    const ratio = own / strength(advised);
    if (own > FACTORS.stronger * Math.max(...all))
      return `The ${name} action is ${formatNumber(ratio, 2)} times the advised one. ${swings}`;
    // A term may be turned off on purpose.
    if (own > 0 && own < Math.min(...all) / FACTORS.weaker)
      return `The ${name} action is ${formatNumber(1 / ratio, 2)} times weaker than the advised one. The loop may be sluggish, or swing slowly.`;
  }
  // Advice often has no derivative action to compare with. A Td of Ti / 4 is the most that is usual.
  const usual = offered.map(
    ({ gain, integralSeconds, derivativeSeconds }) =>
      gain * Math.max(derivativeSeconds, (integralSeconds ?? 0) / 4),
  );
  return typed.gain * typed.derivativeSeconds > FACTORS.stronger * Math.max(...usual)
    ? `The derivative action is far stronger than any that is advised. ${swings}`
    : null;
}
