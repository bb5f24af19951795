import type { Excitation } from '../../../../src-shared/loops/retune.ts';
import { timeAt } from '../../loops/preparation/segment.ts';
import { FEWEST_SAMPLES } from '../../loops/study-loop.ts';
import { decimate, highPass } from '../../numerics/filters.ts';
import { lengthOf, type Run } from '../../numerics/runs.ts';
import { clamp, dot } from '../../numerics/statistics.ts';
import { type Stretch } from './find-stretches.ts';

/** One move and the answer to it, or a piece of a set point that never rests. */
export interface Window extends Excitation {
  stepSeconds: number;
  /** PV may rise or fall steadily for a reason that OP does not show, as an integrator's does. */
  drifts: boolean;
  pv: Float64Array;
  /** These two end with PV but may begin earlier, since the process remembers. */
  op: Float64Array;
  excitation: Float64Array;
}

/** In logged samples. */
export interface TimeScale {
  /** How long after a move its answer is worth watching. */
  horizon: number;
  /** The rest after which a move is one of its own. */
  rest: number;
  /** This many are averaged into one. */
  block: number;
  drifts: boolean;
}

export interface ChosenWindows {
  /** In rising time. */
  windows: Window[];
  saturated: Excitation[];
}

interface Piece extends Run {
  stretch: Stretch;
  moves: number;
  firstMove: number;
}

const MOST_WINDOWS = 24;
/** A set point that never rests tells most in its slow swings, so it is cut into few and long pieces. */
const RESTLESS_PIECES = { fewest: 4, mostHorizons: 4 };
/** Of a window. A step's first kick may touch a limit. */
const MOST_SATURATED = 0.1;
/** Of the samples. A set point that changes this often is a master's, or a program's. */
const RESTLESS = 0.2;
/** Of the largest move's energy. Smaller moves only add noise. */
const LEAST_ENERGY = 0.003;

function piecesOf(stretch: Stretch, { horizon, rest }: TimeScale): Piece[] {
  const { excitation } = stretch;
  const longest = clamp(
    lengthOf(stretch) / RESTLESS_PIECES.fewest,
    4 * rest,
    RESTLESS_PIECES.mostHorizons * horizon,
  );
  const pieces: Piece[] = [];
  for (let k = stretch.from + 1, lastMove = -Infinity; k < stretch.to; k++) {
    if (excitation[k] === excitation[k - 1]) continue;
    let piece = pieces.at(-1);
    const hasRoom = stretch.to - k >= rest && k - (piece?.firstMove ?? 0) >= rest;
    if (!piece || (hasRoom && (k - lastMove >= rest || k - piece.firstMove > longest))) {
      const from = Math.max(stretch.from, k - Math.ceil(Math.min(horizon / 2, (k - lastMove) / 3)));
      if (piece) piece.to = Math.min(piece.to, from);
      pieces.push((piece = { stretch, from, to: 0, moves: 0, firstMove: k }));
    }
    piece.to = Math.min(stretch.to, k + horizon);
    piece.moves++;
    lastMove = k;
  }
  return pieces;
}

/** A piece that runs into saturation well after its move is good until then. */
function untilSaturated(piece: Piece, { rest }: TimeScale): Piece | null {
  const flags = piece.stretch.saturated.subarray(piece.from, piece.to);
  if (flags.reduce((total, flag) => total + flag, 0) <= MOST_SATURATED * flags.length) return piece;
  const first = flags.indexOf(1);
  return piece.from + first > piece.firstMove + 2 * rest ? { ...piece, to: piece.from + first } : null;
}

function excitationOf({ stretch: { segment, isManual }, from, to, moves }: Piece): Excitation {
  const kind = isManual ? 'manual' : moves > RESTLESS * (to - from) ? 'cascade' : 'set-point';
  return { kind, from: timeAt(segment, from), to: timeAt(segment, to - 1) };
}

function windowOf(piece: Piece, { horizon, block, drifts }: TimeScale): Window {
  const { from, to, stretch } = piece;
  const { segment } = stretch;
  const cut = (values: Float64Array, earliest: number): Float64Array =>
    decimate(
      values.subarray(from - block * Math.floor(Math.min(horizon, from - earliest) / block), to),
      block,
    );
  return {
    ...excitationOf(piece),
    stepSeconds: segment.stepSeconds * block,
    drifts,
    pv: cut(segment.pv, from),
    op: cut(segment.op, 0),
    excitation: cut(stretch.excitation, stretch.from),
  };
}

/** The largest moves first, as many as `mostPoints` hold. Of equal ones, the latest. */
function strongest(pieces: Piece[], { horizon, block }: TimeScale, mostPoints: number): Piece[] {
  const ranked = pieces
    .map((piece) => {
      const moving = highPass(piece.stretch.excitation.subarray(piece.from, piece.to), horizon / 20);
      return { piece, energy: dot(moving, moving), time: excitationOf(piece).from };
    })
    .sort((a, b) => Math.log(b.energy / a.energy) + 1e-15 * (b.time - a.time));
  let points = 0;
  return ranked
    .slice(0, MOST_WINDOWS)
    .filter(({ energy }) => energy > LEAST_ENERGY * ranked[0].energy)
    .map(({ piece }) => piece)
    .filter((piece, i) => (points += lengthOf(piece) / block) <= mostPoints || i === 0);
}

/** The stretches must have one step. Moves of SP and of OP are in different units, so each kind has its own ranking. */
export function chooseWindows(stretches: Stretch[], scale: TimeScale, mostPoints: number): ChosenWindows {
  const pieces = stretches
    .flatMap((stretch) => piecesOf(stretch, scale))
    .filter((piece) => lengthOf(piece) >= FEWEST_SAMPLES * scale.block);
  const clear = pieces.map((piece) => untilSaturated(piece, scale));
  const kinds = [true, false]
    .map((isManual) => clear.filter((piece): piece is Piece => piece?.stretch.isManual === isManual))
    .filter((kind) => kind.length > 0);
  const inOrder = <T extends Excitation>(all: T[]): T[] => all.sort((a, b) => a.from - b.from);
  const chosen = kinds.flatMap((kind) => strongest(kind, scale, mostPoints / kinds.length));
  return {
    windows: inOrder(chosen.map((piece) => windowOf(piece, scale))),
    saturated: inOrder(pieces.filter((_, i) => !clear[i]).map(excitationOf)).slice(-MOST_WINDOWS),
  };
}
