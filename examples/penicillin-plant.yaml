# The true plant behind models/penicillin.yaml, whose kinetics and initial state are wrong.
name: Fed-batch penicillin fermenter, the plant
timeUnit: h
step: 0.01
parameters: { muMax: 0.53, Km: 1.2, Ki: 22, cX0: 1, cS0: 5.138, V0: 2, Yx: 0.4, Yp: 1, nu: 0.5, cSin: 20 }
inputs: [F]
let:
  mu: muMax * cS / (Km + cS + cS^2 / Ki)
states:
  cX: { rate: (mu - F / V) * cX, initial: 1, variance: 0, unit: g/L }
  cS: { rate: F / V * (cSin - cS) - mu * cX / Yx - nu * cX / Yp, initial: 5.138, variance: 0, unit: g/L }
  V: { rate: F, initial: 2, variance: 0, unit: L }
outputs:
  cP_meter:
    value: Yp / V * (cSin * (V - V0) - (cS * V - cS0 * V0) - (cX * V - cX0 * V0) / Yx)
    unit: g/L
processNoise: [0, 0, 0]
# About 5 % of the product's average over a batch, squared.
measurementNoise: [0.005]
