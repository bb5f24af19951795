name: Random walk with bimodal measurement noise
timeUnit: s
step: 1
states:
  x:
    next: x
    initial: 0
    variance: 1
outputs:
  y:
    value: x
processNoise: [1]
# The meter reads about 3 too high or 3 too low. A Kalman filter sees only the total variance, 9.25.
measurementNoise:
  mixture:
    - { weight: 0.5, mean: [-3], covariance: [0.25] }
    - { weight: 0.5, mean: [3], covariance: [0.25] }
