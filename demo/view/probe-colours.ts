/** Light enough for the dark page. The first two differ in every common kind of colour blindness. */
export const PROBE_COLOURS = [
  '#6cc6f0',
  '#ffab5e',
  '#6fdca8',
  '#f58fd0',
  '#f0e468',
  '#b39dff',
  '#e8eef7',
  '#c9a689',
] as const;

/** Later probes have no colour, and no line in a sweep. */
export const colourOfProbe = (index: number): string | undefined => PROBE_COLOURS.at(index);
