/**
 * The stencils of the sparse preconditioner. With a(ξ) = μ̂/ŵ, Q is chosen so that Q̂/a is nearly a stencil's
 * symbol T̂. Then, for each kind of ice, each term's multiplier times Q̂ is fitted by a stencil, most closely
 * at the waves which that ice carries.
 */
import { PARITY, TERMS, type Medium, type Term } from '../equation.js';
import { wavenumber } from '../kernels/dispersion.js';
import { potentialSymbol, velocitySymbol } from '../kernels/symbol.js';
import { abs, add, at, complex, conjugate, divide, multiply, scale, subtract } from '../math/complex.js';
import type { Complex } from '../math/complex.js';
import { rationalFit } from './rational-fit.js';
import { StencilSpace, type Frequency } from './stencil-space.js';

/** The frequencies lie on rings, this far apart in log ξ, with this many in a quadrant. */
const RING_STEP = 0.07;
const DIRECTIONS = 8;
/** The first ring, over the least wavenumber. */
const FIRST_RING = 0.15;
/** Away from the waves an error counts this much: less past so many wavelengths, as errors of phase add up. */
const [FLOOR, LONG_FLOOR, FEW_WAVELENGTHS] = [0.3, 0.1, 30];
/** A wave's band fades over this much of log ξ. */
const BAND_WIDTH = 0.15;
/** The floor for Q, and the added weight of the background's own ring, where Q̂ has to vanish. */
const SHARED_FLOOR = 0.3;
const RING_WEIGHT = 100;
/** Within this share of σ of its zero, a(ξ) is too small to divide by. */
const POLE_WIDTH = 0.2;
/** The weight that holds T̂ near a positive symbol. */
const ANCHOR = 0.1;

/** Ice that shares its stencils: the two ends of its range. */
export type IceKind = readonly [Medium, Medium];

interface Sample extends Frequency {
  /** In rad/m. */
  readonly xi: number;
  /** The square root of the area that it stands for. */
  readonly measure: number;
}

/** a(ξ) = α ξ⁴ − β + γ/t(ξ). */
const impedance = (medium: Medium, xi: number): Complex =>
  divide(complex(1), velocitySymbol(medium)(complex(xi)));

/** σ: the size of the terms of a(ξ) that cancel at the wave. */
export function waveImpedance(medium: Medium): number {
  const k = abs(wavenumber(medium));
  return abs(subtract(impedance(medium, 1.1 * k), impedance(medium, 0.9 * k)));
}

function ring(xi: number, spacing: number): Sample[] {
  const radius = xi * spacing;
  const corner = Math.acos(Math.min(1, Math.PI / radius));
  const arc = Math.PI / 2 - 2 * corner;
  return Array.from({ length: arc > 0 ? DIRECTIONS : 0 }, (_, i) => {
    const angle = corner + (arc * (i + 0.5)) / DIRECTIONS;
    return {
      x: radius * Math.cos(angle),
      y: radius * Math.sin(angle),
      xi,
      measure: radius * Math.sqrt(arc),
    };
  });
}

/** 1 between two wavenumbers, and fading outside. */
function bandAt(xi: number, wavenumbers: readonly number[]): number {
  const gap = Math.max(0, Math.log(xi / Math.max(...wavenumbers)), Math.log(Math.min(...wavenumbers) / xi));
  return Math.exp(-0.5 * (gap / BAND_WIDTH) ** 2);
}

const wavenumbersOf = (media: readonly Medium[]): number[] => media.map((medium) => abs(wavenumber(medium)));

export class StencilFit {
  /** Q, with Q̂ of order one at its greatest. */
  readonly stencil: Float64Array;
  private readonly samples: Sample[] = [];
  private readonly terms: { space: StencilSpace; target: Float64Array }[];
  /** |T̂|. */
  private readonly sizes: Float64Array;
  private readonly floor: number;

  /** `cells` is the length of the lattice's longer side. */
  constructor(medium: Medium, kinds: readonly IceKind[], spacing: number, reach: number, cells = 0) {
    // Just off the symbols' pole.
    const k = abs(wavenumber(medium)) * (1 + 1e-9);
    const wavenumbers = [k, ...wavenumbersOf(kinds.flat())];
    const wavelengths = (Math.max(...wavenumbers) * spacing * cells) / (2 * Math.PI);
    this.floor = wavelengths > FEW_WAVELENGTHS ? LONG_FLOOR : FLOOR;
    const firstRing = FIRST_RING * Math.min(...wavenumbers, 1 / spacing);
    // One ring falls on k.
    for (let i = Math.floor(Math.log(firstRing / k) / RING_STEP); ; i++) {
      const samples = ring(k * Math.exp(i * RING_STEP), spacing);
      if (samples.length === 0) break;
      this.samples.push(...samples);
    }
    const { samples } = this;
    const sigma = waveImpedance(medium);
    const impedances = samples.map(({ xi }) => scale(impedance(medium, xi), 1 / sigma));
    const even = new StencilSpace(samples, reach, PARITY.w, true);
    const [q, t] = rationalFit(
      even,
      samples.map(({ x, y, xi, measure }, i) => {
        const weight = measure * (SHARED_FLOOR + bandAt(xi, wavenumbers));
        const misfit = (weight + (xi === k ? measure * RING_WEIGHT : 0)) / (1 + abs(impedances[i]));
        return { x, y, ratio: impedances[i], misfit, anchor: ANCHOR * weight };
      }),
    );
    const [qHat, tHat] = [even.symbol(q), even.symbol(t)];
    const unit = 1 / Math.max(...samples.map((_, i) => abs(at(qHat, i))));
    this.stencil = even.stencil(q).map((entry) => entry * unit);

    // Q̂/a, bridged by T̂ across the zero of a.
    const response = impedances.map((a, i) => {
      const misfit = subtract(at(qHat, i), multiply(a, at(tHat, i)));
      const correction = scale(multiply(misfit, conjugate(a)), 1 / (abs(a) ** 2 + POLE_WIDTH ** 2));
      return scale(add(at(tHat, i), correction), unit / sigma);
    });
    this.sizes = Float64Array.from(samples, (_, i) => abs(at(tHat, i)));
    this.terms = TERMS.map((term) => ({
      space: new StencilSpace(samples, reach, PARITY[term], term === 'w' || term === 'phi' || term === 'xy'),
      target: Float64Array.from(
        samples.flatMap((sample, i) => {
          const { re, im } = multiply(response[i], relativeMultiplier(term, medium, sample, spacing));
          return [re, im];
        }),
      ),
    }));
  }

  /** The stencils T_i for one kind of ice, in the order of `TERMS`. */
  termStencils(kind: IceKind): Float64Array[] {
    const wavenumbers = wavenumbersOf(kind);
    const sigma = waveImpedance(kind[0]);
    const weights = Float64Array.from(this.samples, ({ xi, measure }, i) => {
      const size = this.sizes[i] * (1 + abs(impedance(kind[0], xi)) / sigma);
      return (measure * (this.floor + bandAt(xi, wavenumbers))) / size;
    });
    return this.terms.map(({ space, target }) => space.stencil(space.fit(target, weights)));
  }
}

/** A term's multiplier over that of w, without its factor i for each odd axis. */
function relativeMultiplier(term: Term, medium: Medium, { x, y, xi }: Sample, spacing: number): Complex {
  if (term === 'phi') return multiply(potentialSymbol(medium)(complex(xi)), impedance(medium, xi));
  const [u, v] = [x / spacing, y / spacing];
  return complex({ w: 1, xx: -u * u, yy: -v * v, xy: u * v, lapX: -u * xi * xi, lapY: -v * xi * xi }[term]);
}
