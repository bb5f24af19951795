name: Lorenz 63
timeUnit: s
step: 0.25
parameters: { sigma: 10, rho: 28, beta: 2.6666666666666665 }
states:
  x:
    rate: sigma * (y - x)
    initial: 1.509
    variance: 2
  y:
    rate: x * (rho - z) - y
    initial: -1.531
    variance: 2
  z:
    rate: x * y - beta * z
    initial: 25.46
    variance: 2
outputs:
  x_meter:
    value: x
  y_meter:
    value: y
  z_meter:
    value: z
# The classic system has none. A little keeps particles from collapsing onto one another.
processNoise: [0.05, 0.05, 0.05]
measurementNoise: [2, 2, 2]
