import { EXTRUDER } from './demo-extruder.ts';
import { FERMENTER } from './demo-fermenter.ts';

export const DEMO_UNITS = [EXTRUDER, FERMENTER];
