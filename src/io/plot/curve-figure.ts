import type { DispersionPoint } from '../../dispersion.js';
import { type Curve, curvePanel } from './curve-panel.js';
import { figure, type Panel } from './figure.js';
import { extent } from './ranges.js';
import { linearScale, logarithmicScale, padded, type Scale } from './scales.js';

const SIZE = { left: 96, width: 520, height: 440 } as const;
/** Positive values that span more than this ratio get a logarithmic axis. */
const LOGARITHMIC_FROM = 20;

function scaleFor(values: readonly number[], pixels: number, direction: 'across' | 'up'): Scale {
  const [least, greatest] = extent(values);
  return least > 0 && greatest > LOGARITHMIC_FROM * least
    ? logarithmicScale([least / 1.15, greatest * 1.15], pixels)
    : linearScale(padded([least, greatest], 0.04), pixels, direction);
}

/** The wavelength, the speeds and any attenuation against the period, as an SVG document. */
export function dispersionFigure(points: readonly DispersionPoint[], caption: string): string {
  const sorted = [...points].sort((a, b) => a.period - b.period);
  const column = (key: Exclude<keyof DispersionPoint, 'wavenumber'>): number[] =>
    sorted.map((point) => point[key]);
  const x = column('period');
  const across = scaleFor(x, SIZE.width, 'across');
  const panel = (title: string, ...curves: Curve[]): Panel => {
    const up = scaleFor(
      curves.flatMap(({ values }) => values),
      SIZE.height,
      'up',
    );
    return curvePanel({ title, xTitle: 'period (s)', size: SIZE, across, up, x, curves });
  };
  const panels = [
    panel('Wavelength (m)', { values: column('wavelength') }),
    panel(
      'Speed (m/s)',
      { label: 'phase', values: column('phaseSpeed') },
      { label: 'group', values: column('groupSpeed') },
    ),
  ];
  if (sorted.some(({ attenuation }) => attenuation > 0))
    panels.push(panel('Attenuation (1/m)', { values: column('attenuation') }));
  return figure({ heading: 'Flexural-gravity waves in uniform ice', caption, arrangement: 'row', panels });
}
