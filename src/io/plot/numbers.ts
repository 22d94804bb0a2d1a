/** At most that many significant digits, without trailing zeros. */
export function significant(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** In m or km, to four digits. */
export function formatLength(metres: number): string {
  return metres < 1000 ? `${significant(metres, 4)} m` : `${significant(metres / 1000, 4)} km`;
}

/** In m² or km², to three digits. */
export function formatArea(squareMetres: number): string {
  return squareMetres < 1e5
    ? `${significant(squareMetres, 3)} m²`
    : `${significant(squareMetres / 1e6, 3)} km²`;
}

/** In Pa, kPa or MPa, to four digits. */
export function formatStress(pascals: number): string {
  const [size, unit] = pascals < 1e3 ? [1, 'Pa'] : pascals < 1e6 ? [1e3, 'kPa'] : [1e6, 'MPa'];
  return `${significant(pascals / size, 4)} ${unit}`;
}

const POWERS = ['', '', '²', '³', '⁴'];

/** CF's units as a reader writes them: `m2 s-1` is m²/s, and `1` is nothing. */
export function formatUnits(units: string): string {
  if (units === '1' || units === '') return '';
  if (units === 'degree') return 'degrees';
  const [above, below]: string[][] = [[], []];
  for (const [, name, sign, power] of units.matchAll(/([a-z]+)(-?)(\d*)/gi))
    (sign ? below : above).push(name + (POWERS.at(Number(power)) ?? `^${power}`));
  return [above.join('·') || '1', ...below].join('/');
}

/** Such as `period (s)`, from CF's units. */
export function withUnits(name: string, units: string): string {
  const shown = formatUnits(units);
  return shown ? `${name} (${shown})` : name;
}
