import type { SagdSpec } from '../../../../../src-shared/reservoir/study-file.ts';

// Round figures for an oil sand, in ft, days, Btu and degrees Fahrenheit.
export const RESIDUAL_OIL = 0.15;
export const CRITICAL_TEMPERATURE = 705;
const DIFFUSIVITY = 0.75;
const HEAT_CAPACITY = 33;
const CONDUCTIVITY = DIFFUSIVITY * HEAT_CAPACITY;
const OIL_RELATIVE_PERMEABILITY = 0.4;
/** Butler's m: how steeply viscosity falls with temperature. */
const VISCOSITY_EXPONENT = 4;
const STEAM_QUALITY = 0.95;
const WATER_DENSITY = 62.4;
const WELL_RADIUS = 0.35;
/** k g / nu in ft a day, for 1 md and 1 cSt. */
const FALL_SPEED = 2.7435e-3;
/** The heat stored ahead of the flanks, as a share of that lost through the roof. */
const FLANK_SHARE = 1 / 3;

/** In cSt, on Walther's line through a million at 55 F and 10 at 400 F. */
function bitumenViscosity(fahrenheit: number): number {
  const walther = (cSt: number): number => Math.log(Math.log(cSt + 0.7));
  const along = Math.log((fahrenheit + 459.67) / 514.67) / Math.log(859.67 / 514.67);
  return Math.exp(Math.exp(walther(1e6) + along * (walther(10) - walther(1e6)))) - 0.7;
}

/** Butler's k g alpha / (m nu) for 1 md, in ft3 a day squared. */
export function drainagePerMd({ steamTemperature }: SagdSpec): number {
  return (
    (OIL_RELATIVE_PERMEABILITY * FALL_SPEED * DIFFUSIVITY) /
    (VISCOSITY_EXPONENT * bitumenViscosity(steamTemperature))
  );
}

/** Btu given up by the steam from 1 ft3 of water, which leaves halfway between the two temperatures. */
export function steamHeat({ steamTemperature, reservoirTemperature }: SagdSpec): number {
  // Watson's rule, from the boiling point.
  const latent = 970 * ((CRITICAL_TEMPERATURE - steamTemperature) / (CRITICAL_TEMPERATURE - 212)) ** 0.38;
  return WATER_DENSITY * (STEAM_QUALITY * latent + (steamTemperature - reservoirTemperature) / 2);
}

/** Btu per degree and ft of well pair, conducted from two hot pipes. */
export function preheatPerDegree(days: number): number {
  if (days === 0) return 0;
  return (
    (4 * Math.PI * CONDUCTIVITY * days) / Math.log(1 + Math.sqrt(Math.PI * DIFFUSIVITY * days) / WELL_RADIUS)
  );
}

/**
 * Btu per degree and ft of well, in a chamber's `area` and conducted beyond it. `exposure` is the roof's
 * width summed over time, which gives the roof's mean age.
 */
export function chamberHeatPerDegree(area: number, roof: number, exposure: number): number {
  const overburden = 2 * CONDUCTIVITY * Math.sqrt((roof * exposure) / (Math.PI * DIFFUSIVITY));
  return HEAT_CAPACITY * area + (1 + FLANK_SHARE) * overburden;
}
