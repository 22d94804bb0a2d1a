import { beforeAll, expect, test } from 'vitest';
import { solve, type Problem, type Result } from '../../../src/node.js';
import { relativeError } from '../../support/compare.js';
import { writeFixtures } from '../../support/netcdf-fixtures.js';
import { scratchDirectory } from '../../support/python.js';

const directory = scratchDirectory();
const run = (problem: Problem) => solve(problem, { backend: 'cpu', directory });
const potentials = ({ probes }: Result) => probes.flatMap(({ potential }) => [...potential]);

const problem: Problem = {
  wave: { period: 20 },
  ice: { map: { file: 'rough.nc' } },
  forcing: { direction: 30 },
  probes: [
    [1600, -2600],
    [400, -2600],
    [2200, -1400],
  ],
};

// Cells that jump by up to a third of the thickness, right up to the crop's edge.
beforeAll(() => writeFixtures(directory, `write('rough.nc', h=H[:9, :12], x=X[:12], y=Y[:9])`));

test('on a rough map the zeta rule converges at sixth order, to the spectral answer', async () => {
  const reference = potentials(await run({ ...problem, solver: { accuracy: 1e-10, tolerance: 1e-11 } }));
  const errorAt = async (spacing: number) => {
    const solver = { quadrature: 'zeta', tolerance: 1e-11 } as const;
    return relativeError(potentials(await run({ ...problem, grid: { spacing }, solver })), reference);
  };
  const [coarse, fine] = [await errorAt(50), await errorAt(25)];
  expect(Math.log2(coarse / fine)).toBeGreaterThan(5.5);
  expect(fine).toBeLessThan(1e-6);
});

test.each<[string, Problem]>([
  ['a map', problem],
  [
    'a load on a map with a feature',
    {
      ...problem,
      wave: { wavenumber: 0.006 },
      ice: { ...problem.ice, features: [{ type: 'gaussian', x: 0, y: -2000, sigma: 200, height: -5 }] },
      forcing: { type: 'gaussian', x: 1500, y: -2800, sigma: 120 },
    },
  ],
])('the resolved problem of %s, through JSON, solves to the same answer', async (_, given) => {
  const first = await run(given);
  const again = await run(JSON.parse(JSON.stringify(first.problem)) as Problem);
  expect(first.problem.ice.map).toMatchObject({ variable: 'thickness', smoothing: 150, taper: 1500 });
  expect(again.problem).toEqual(first.problem);
  expect(again.warnings).toEqual([]);
  expect(relativeError(potentials(again), potentials(first))).toBeLessThan(1e-7);
});
