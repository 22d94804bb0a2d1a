import { execFileSync } from 'node:child_process';
import type { Projection } from '../../../src/io/raster.js';
import type { Result } from '../../../src/result.js';
import { randomArray } from '../../support/random.js';

export const grid = { nx: 7, ny: 5, x0: 2582000, y0: -622000, spacing: 250 };
const complex = (seed: number): Float64Array => randomArray(2 * grid.nx * grid.ny, seed);

export const result: Result = {
  converged: true,
  stopReason: 'converged',
  iterations: 12,
  residual: 1e-9,
  errorEstimate: 1e-7,
  omega: 1,
  wavenumber: [0.02, 0],
  backgroundThickness: 5,
  backend: 'cpu',
  device: 'one thread',
  quadrature: 'spectral',
  preconditioner: 'none',
  grid,
  seconds: { setup: 1, solve: 2, total: 3 },
  probes: [],
  peak: { strain: 1e-5, stress: 8e4, x: 2582100, y: -621900 },
  notes: ['7 × 5 cells, "quoted"'],
  warnings: [],
  problem: {
    wave: { period: 20 },
    ice: { thickness: 5 },
    probes: Array.from({ length: 5000 }, (_, i) => [i / 3, i / 7]),
  },
  fields: {
    grid,
    thickness: randomArray(grid.nx * grid.ny, 1),
    potential: complex(2),
    velocity: complex(3),
    density: complex(4),
    scatteredPotential: complex(5),
    scatteredVelocity: complex(6),
    elevation: complex(7),
    slopeX: complex(8),
    slopeY: complex(9),
    acceleration: complex(10),
    pressure: complex(11),
    momentXX: complex(12),
    momentYY: complex(13),
    momentXY: complex(14),
    strain: randomArray(grid.nx * grid.ny, 15),
    stress: randomArray(grid.nx * grid.ny, 16),
  },
};

/** EPSG:3031, in each form that a map may give it. */
export const PROJECTIONS: Record<string, Projection> = {
  parameters: {
    gridMapping: {
      grid_mapping_name: 'polar_stereographic',
      latitude_of_projection_origin: -90,
      standard_parallel: -71,
      straight_vertical_longitude_from_pole: 0,
      semi_major_axis: 6378137,
      inverse_flattening: 298.257223563,
    },
  },
  wkt: {
    wkt: execFileSync('gdalsrsinfo', ['--single-line', '-o', 'wkt1', 'EPSG:3031'], {
      encoding: 'utf8',
    }).trim(),
  },
  proj4: { proj4: '+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=0 +datum=WGS84 +units=m' },
  epsg: { epsg: 3031 },
};
