import { execFileSync } from 'node:child_process';
import type { PidSettings, SecondOrderModel } from '../../src-shared/loops/control.ts';
import type { Python } from '../find-python.ts';

export interface PeerCase {
  model: SecondOrderModel;
  settings: PidSettings;
  seconds: number[];
}

/** The responses are PV's, to unit steps. */
export interface PeerAnswer {
  gainMargin: number;
  phaseMarginDegrees: number;
  peakSensitivity: number;
  setPoint: number[];
  load: number[];
}

/** The dead time is exact in the margins, and a Padé approximation of order 8 in the responses. */
const SCRIPT = `
import json, sys
from math import factorial as f
import numpy as np
from scipy import optimize, signal
P = np.poly1d

def answer(case):
    m, c = case['model'], case['settings']
    lag, delay, ti, td = m['timeConstantSeconds'], m['delaySeconds'], c['integralSeconds'], c['derivativeSeconds']
    top, bottom = P([abs(m['gain'])]), (P([1, 0]) if lag is None else P([lag, 1])) * P([m['secondLagSeconds'], 1])
    below = P([ti, 0]) * P([td / 10, 1])
    on_error = c['gain'] * P([ti, 1]) * P([td / 10, 1])
    on_pv = on_error + c['gain'] * P([td, 0]) * P([ti, 0])
    loop = lambda w: signal.freqs(top * on_pv, bottom * below, np.atleast_1d(w))[1] * np.exp(-1j * w * delay)
    w = np.geomspace(1e-4 / delay, 10 / delay, 20000)
    L = loop(w)
    def crossing(value, where):
        i = np.argmax(where)
        return loop(optimize.brentq(lambda x: value(loop(x)[0]), w[i - 1], w[i]))[0]
    terms = [f(16 - k) * f(8) / (f(16) * f(k) * f(8 - k)) * delay ** k for k in range(8, -1, -1)]
    late, early = P(terms), P([term * (-1) ** k for k, term in enumerate(terms)])
    closed = bottom * late * below + top * early * on_pv
    step = lambda over: signal.step((over.c, closed.c), T=case['seconds'])[1]
    return {
        'gainMargin': 1 / abs(crossing(np.imag, np.unwrap(np.angle(L)) < -np.pi)),
        'phaseMarginDegrees': np.angle(-crossing(lambda x: abs(x) - 1, abs(L) < 1), deg=True),
        'peakSensitivity': (1 / abs(1 + L)).max(),
        'setPoint': list(step(top * early * on_error)),
        'load': list(np.sign(m['gain']) * step(top * early * below)),
    }

print(json.dumps([answer(case) for case in json.load(sys.stdin)]))
`;

export function askScipy({ python }: Python, cases: PeerCase[]): PeerAnswer[] {
  const output = execFileSync(python, ['-W', 'ignore', '-c', SCRIPT], {
    input: JSON.stringify(cases),
    encoding: 'utf8',
  });
  return JSON.parse(output) as PeerAnswer[];
}
