import type { ComplexPair, Probe, Result } from '../../src/index.js';
import { significant } from '../../src/io/plot/numbers.js';
import type { ProbePoint } from '../../src/problem/types.js';
import { colourOfProbe } from '../view/probe-colours.js';
import { button, byId, html } from './dom.js';

const HEADINGS = ['', 'x, y (m)', '|φ| (m²/s)', 'arg φ', '|η| (m)', ''];

const magnitude = (value: ComplexPair): number => Math.hypot(...value);

function figuresOf({ potential, elevation }: Probe): string[] {
  const degrees = (Math.atan2(potential[1], potential[0]) * 180) / Math.PI;
  return [
    significant(magnitude(potential), 4),
    `${degrees.toFixed(1)}°`,
    significant(magnitude(elevation), 3),
  ];
}

/** A probe's number in its colour, as on the picture. */
export function probeTag(index: number): HTMLElement {
  const tag = html('span', { class: 'probe-tag' }, String(index + 1));
  tag.style.color = colourOfProbe(index) ?? '';
  return tag;
}

/** Lists the probes with the solver's own total fields, or blanks until there is a `result`. */
export function showProbes(
  points: readonly ProbePoint[],
  result: Result | undefined,
  remove: (index: number) => void,
): void {
  const rows = points.map(([x, y, z], i) => {
    const probe = result?.probes[i];
    const figures = probe ? figuresOf(probe) : ['…', '…', '…'];
    return html(
      'tr',
      // Every digit, as the row's tooltip.
      probe ? { title: JSON.stringify(probe), 'data-testid': 'probe' } : {},
      html('th', { scope: 'row' }, probeTag(i)),
      ...[`${Math.round(x)}, ${Math.round(y)}${z ? `, z ${significant(z, 3)}` : ''}`, ...figures].map(
        (text) => html('td', {}, text),
      ),
      html(
        'td',
        {},
        button('×', { 'aria-label': `Remove probe ${i + 1}` }, () => remove(i)),
      ),
    );
  });
  const head = rows.length
    ? html('tr', {}, ...HEADINGS.map((text) => html('th', { scope: 'col' }, text)))
    : html('caption', {}, 'Click the field to pin a probe.');
  byId('probes').replaceChildren(head, ...rows);
}
