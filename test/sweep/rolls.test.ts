import { expect, it } from 'vitest';
import { examples, sweep } from '../../src/node.js';

const rolls = examples['rolls-sweep'];

// The paper's authors used the zeta rule at 20 m. The converged values are an independent solver's.
it.each([
  ['published', { grid: { ...rolls.grid, spacing: 20 }, solver: { quadrature: 'zeta' } }, 0.37246, 0.93469],
  ['converged', {}, 0.3677, 0.93744],
])("gives the rolls' %s reflection and transmission", async (_, settings, reflected, transmitted) => {
  const rows = sweep({ ...rolls, ...settings }, { 'wave.omega': [0.395] }, { backend: 'cpu' });
  const { probes } = (await rows.next()).value;
  await rows.return();
  expect(Math.abs(Math.hypot(...probes[0].scatteredPotential) - reflected)).toBeLessThan(1e-4);
  expect(Math.abs(Math.hypot(...probes[1].potential) - transmitted)).toBeLessThan(1e-4);
});
