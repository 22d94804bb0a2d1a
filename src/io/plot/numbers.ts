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
