import { Workspace } from '../../simd/workspace.ts';

/** A one-dimensional convolution. Signals are stored time by time, so that a kernel reads one unbroken run. */
export interface Convolution<Weights = number[]> {
  stride: number;
  /** The channels that come in. */
  inputs: number;
  /** For each channel that goes out: a bias, and then a weight for each time and input. */
  kernels: Weights[];
}

/** Rectified convolutions, each channel's mean and maximum over time, and then dense layers down to one number. */
export interface ConvolutionalNetwork<Weights = number[]> {
  convolutions: Convolution<Weights>[];
  /** A dense layer is a convolution of one time. The last is not rectified. */
  dense: Convolution<Weights>[];
}

type AnyWeights = ArrayLike<number>;

function convolve(
  { stride, inputs, kernels }: Convolution<AnyWeights>,
  signal: Float64Array,
  floor: number,
): Float64Array {
  const reach = kernels[0].length - 1;
  const hop = stride * inputs;
  const outputs = kernels.length;
  const times = Math.floor((signal.length - reach) / hop) + 1;
  const result = new Float64Array(times * outputs);
  Workspace.use(8 * (signal.length + reach + times), (workspace) => {
    const [input, kernel, products] = [
      workspace.copyOf(signal),
      workspace.doubles(reach + 1),
      workspace.doubles(times),
    ];
    for (let channel = 0; channel < outputs; channel++) {
      kernel.set(kernels[channel]);
      workspace.routines.slidingDots(
        products.byteOffset,
        times,
        kernel.byteOffset + 8,
        reach,
        input.byteOffset,
        hop,
      );
      for (let time = 0; time < times; time++)
        result[time * outputs + channel] = Math.max(floor, kernel[0] + products[time]);
    }
  });
  return result;
}

/** The means, and then the maxima. */
function pool(signal: Float64Array, channels: number): Float64Array {
  const pooled = new Float64Array(2 * channels);
  for (let k = 0; k < signal.length; k++) {
    const channel = k % channels;
    pooled[channel] += (signal[k] * channels) / signal.length;
    pooled[channels + channel] = Math.max(pooled[channels + channel], signal[k]);
  }
  return pooled;
}

/** The signal itself, and what each layer makes of it, the pooling included. The last holds the network's output. */
export function activationsOf(
  { convolutions, dense }: ConvolutionalNetwork<AnyWeights>,
  signal: Float64Array,
): Float64Array[] {
  const all = [signal];
  const last = (): Float64Array => all[all.length - 1];
  for (const layer of convolutions) all.push(convolve(layer, last(), 0));
  all.push(pool(last(), dense[0].inputs / 2));
  for (const layer of dense) all.push(convolve(layer, last(), layer === dense.at(-1) ? -Infinity : 0));
  return all;
}

export function outputOf(network: ConvolutionalNetwork<AnyWeights>, signal: Float64Array): number {
  const all = activationsOf(network, signal);
  return all[all.length - 1][0];
}
