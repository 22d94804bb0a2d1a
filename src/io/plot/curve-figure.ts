import type { DispersionPoint } from '../../dispersion.js';
import { type Curve, curvePanel } from './curve-panel.js';
import { figure, type Panel } from './figure.js';

/** The wavelength, the speeds and any attenuation against the period, as an SVG document. */
export function dispersionFigure(points: readonly DispersionPoint[], caption: string): string {
  const sorted = [...points].sort((a, b) => a.period - b.period);
  const column = (key: Exclude<keyof DispersionPoint, 'wavenumber'>): number[] =>
    sorted.map((point) => point[key]);
  const panel = (title: string, ...curves: Curve[]): Panel =>
    curvePanel({ title, xTitle: 'period (s)', x: column('period'), curves });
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
