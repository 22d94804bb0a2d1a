export const OMEGA = 2;
const SPACING = 10;
/** 3.5 points a wavelength, travelling 20° north of east. */
const K = (2 * Math.PI) / (3.5 * SPACING);
export const phaseAt = (x, y) => K * (x * Math.cos(0.35) + y * Math.sin(0.35));

/** As much of a result as the views read, with the velocity exp(i · phaseAt), centred on the origin. */
export function planeWave(nx = 41, ny = 31) {
  const grid = { x0: (-(nx - 1) * SPACING) / 2, y0: (-(ny - 1) * SPACING) / 2, nx, ny, spacing: SPACING };
  const velocity = new Float64Array(2 * nx * ny);
  const thickness = new Float64Array(nx * ny);
  for (let n = 0; n < nx * ny; n++) {
    const [x, y] = [grid.x0 + (n % nx) * SPACING, grid.y0 + Math.floor(n / nx) * SPACING];
    velocity[2 * n] = Math.cos(phaseAt(x, y));
    velocity[2 * n + 1] = Math.sin(phaseAt(x, y));
    thickness[n] = 5 + Math.exp(-((x - 50) ** 2 + y ** 2) / 3200);
  }
  const zero = new Float64Array(velocity.length);
  const rest = { potential: velocity, scatteredPotential: zero, scatteredVelocity: zero, density: zero };
  for (const key of 'slopeX slopeY acceleration pressure momentXX momentYY momentXY strain stress'.split(' '))
    rest[key] = zero;
  return {
    omega: OMEGA,
    wavenumber: [K, 0],
    problem: { ice: {} },
    fields: { grid, thickness, velocity, ...rest },
  };
}
