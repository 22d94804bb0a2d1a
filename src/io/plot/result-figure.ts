import { type Box, boxOf } from '../../grid.js';
import type { Fields, Result } from '../../result.js';
import { captionFrom, figure, type Panel } from './figure.js';
import { layOut, markerCaption, probeMarkers } from './map-layout.js';
import { mapPanel, type MapPanel } from './map-panel.js';
import { formatLength, significant } from './numbers.js';
import { polarPanel } from './polar-panel.js';
import { extent, magnitudeLimit, visibleRange } from './ranges.js';
import { resample, resampleComplex, type Size } from './resample.js';

/** The part of a thickness map that was kept. The ice outside it is a blend into the background. */
function cropOf({ problem, projection }: Result): Box | undefined {
  // A crop in degrees is no rectangle in the local metres.
  if (projection?.wkt?.includes('Local transverse Mercator')) return undefined;
  const { x, y } = problem.ice.map?.crop ?? {};
  return x && y && { x, y };
}

function captionOf(result: Result, marked: number, stretched: boolean): string {
  const { nx, ny, spacing } = result.fields.grid;
  const depth = result.problem.water?.depth;
  return captionFrom([
    `background ice ${significant(result.backgroundThickness, 4)} m`,
    depth !== undefined && `water ${formatLength(depth)} deep`,
    `${nx} × ${ny} grid, ${formatLength(spacing)} spacing`,
    result.window && 'output window shown',
    result.converged &&
      result.errorEstimate > 0 &&
      `estimated error ${result.errorEstimate.toExponential(0)}`,
    markerCaption(marked, result.probes.length),
    cropOf(result) && 'measured ice inside the dashes',
    stretched && 'axes not to scale',
  ]);
}

const MICRO = 1e6;

/** The strain, hatched where it breaks the ice. */
function strainPanel(
  { grid, strain }: Fields,
  breakingStrain: number,
  size: Size,
  region: Pick<MapPanel, 'box' | 'markers' | 'crop'>,
): Panel {
  const greatest = extent(strain)[1];
  const values = strain.map((value) => MICRO * value);
  const [plane] = resample([{ width: grid.nx, height: grid.ny, values }], size);
  const level = MICRO * breakingStrain;
  const verdict = greatest > breakingStrain ? 'hatched' : 'nowhere';
  return mapPanel({
    ...region,
    title: `Strain (µm/m), breaks at ${significant(level, 3)}: ${verdict}`,
    plane,
    scale: { map: 'inferno', range: [0, magnitudeLimit(plane.values)] },
    hatchAbove: greatest > breakingStrain ? level : undefined,
  });
}

/** The thickness and the total potential, with the strain and the far field if asked for, as an SVG document. */
export function resultFigure(result: Result): string {
  const fields = result.window ?? result.fields;
  const { grid, thickness, potential } = fields;
  const box = boxOf(grid);
  const { arrangement, size, stretched } = layOut(box);
  const nodes = { width: grid.nx, height: grid.ny };
  const [ice] = resample([{ ...nodes, values: thickness }], size);
  const { real, magnitude } = resampleComplex(potential, nodes, size);
  const limit = magnitudeLimit(magnitude.values);
  const markers = probeMarkers(result.probes, box);
  const region = { box, markers, crop: cropOf(result) };
  const { breakingStrain } = result.problem.ice;
  const extras = [
    ...(breakingStrain === undefined ? [] : [strainPanel(fields, breakingStrain, size, region)]),
    ...(result.farField && result.problem.output?.farField ? [polarPanel(result.farField)] : []),
  ];

  const period = significant((2 * Math.PI) / result.omega, 4);
  const wavelength = formatLength((2 * Math.PI) / result.wavenumber[0]);
  const shortfall = `residual ${result.residual.toExponential(1)} after ${result.iterations} iterations`;
  return figure({
    heading: `Flexural-gravity wave of period ${period} s, wavelength ${wavelength}`,
    caption: captionOf(result, markers.length, stretched),
    alert: result.converged ? undefined : `NOT CONVERGED: ${shortfall}`,
    arrangement,
    columns: extras.length === 1 ? 2 : 3,
    panels: [
      mapPanel({
        ...region,
        title: 'Ice thickness (m)',
        plane: ice,
        scale: { map: 'viridis', range: visibleRange(thickness) },
      }),
      mapPanel({
        ...region,
        title: 'Total potential, real part (m²/s)',
        plane: real,
        scale: { map: 'diverging', range: [-limit, limit] },
      }),
      mapPanel({
        ...region,
        title: 'Total potential, magnitude (m²/s)',
        plane: magnitude,
        scale: { map: 'inferno', range: [0, limit] },
      }),
      ...extras,
    ],
  });
}
