const LENGTHS: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^(cm|centimet(er|re)s?)$/i, 0.01],
  [/^(mm|millimet(er|re)s?)$/i, 0.001],
  [/^(ft|foot|feet)$/i, 0.3048],
  [/^US[ _]survey[ _]f(oo|ee)t$/i, 1200 / 3937],
];

/** The metres in one of these units, if they are a length's. */
export function metresPer(units: string): number | undefined {
  return LENGTHS.find(([pattern]) => pattern.test(units))?.[1];
}
