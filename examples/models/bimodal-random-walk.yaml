name: Random walk with bimodal measurement noise
timeUnit: s
step: 1
states:
  x:
    next: x
    initial: 1
    variance: 1
outputs:
  y:
    value: x
processNoise: [5]
# The meter reads about 5 too high or 5 too low. A Kalman filter sees only the total variance, 26.
measurementNoise:
  mixture:
    - { weight: 0.5, mean: [-5], covariance: [1] }
    - { weight: 0.5, mean: [5], covariance: [1] }
