import { describe, expect, it } from 'vitest';
import { dispersion, type DispersionSettings } from '../src/dispersion.js';
import { InputError } from '../src/errors.js';

const [G, WATER, ICE] = [9.8, 1025, 917];
const at = (period: number, ice: DispersionSettings['ice'], depth?: number) =>
  dispersion({ ice, water: { depth }, periods: [period] })[0];

describe.each([undefined, 400, 10])('at depth %s', (depth) => {
  it.each([0.5, 5, 300])('inverts the closed form of ω(k) for ice %f m thick', (thickness) => {
    const rigidity = (7e9 * thickness ** 3) / (12 * (1 - 0.33 ** 2));
    for (const k of [1e-4, 3e-3, 0.05]) {
      const t = k * Math.tanh(k * (depth ?? Infinity));
      const omega = Math.sqrt(((rigidity * k ** 4 + WATER * G) * t) / (WATER + ICE * thickness * t));
      const point = at((2 * Math.PI) / omega, { thickness }, depth);
      expect((point.wavelength * k) / (2 * Math.PI)).toBeCloseTo(1, 12);
      expect((point.phaseSpeed * k) / omega).toBeCloseTo(1, 12);
      expect(point.attenuation).toBe(0);
    }
  });

  it.each([0, 2000])('has the group speed of a central difference, with damping %f', (damping) => {
    for (const period of [3, 12, 100]) {
      const [low, point, high] = [1 + 1e-5, 1, 1 - 1e-5].map((share) =>
        at(share * period, { thickness: 2, damping }, depth),
      );
      const slope = (high.omega - low.omega) / (high.wavenumber[0] - low.wavenumber[0]);
      expect(point.groupSpeed / slope).toBeCloseTo(1, 8);
    }
  });

  it('attenuates as the dissipated power over the energy flux, under light damping', () => {
    const [thickness, damping] = [2, 0.01];
    const { wavenumber, groupSpeed, attenuation } = at(9, { thickness, damping }, depth);
    const mass = ICE * thickness + WATER / (wavenumber[0] * Math.tanh(wavenumber[0] * (depth ?? Infinity)));
    expect((attenuation * 2 * mass * groupSpeed) / damping).toBeCloseTo(1, 8);
  });
});

it('tends to open water under thin ice', () => {
  const deep = at(10, { thickness: 1e-3, density: 1e-3 });
  expect(deep.wavelength).toBeCloseTo((G * 100) / (2 * Math.PI), 4);
  expect(deep.groupSpeed / deep.phaseSpeed).toBeCloseTo(0.5, 7);
  expect(at(1e4, { thickness: 1e-3 }, 10).groupSpeed).toBeCloseTo(Math.sqrt(G * 10), 4);
});

it('refuses bad input', () => {
  expect(() => at(-1, { thickness: 1 })).toThrow(InputError);
  expect(() => at(10, { thickness: 0 })).toThrow(/ice.thickness/);
  expect(() => at(10, { thickness: 1 }, -5)).toThrow(/water.depth/);
});
