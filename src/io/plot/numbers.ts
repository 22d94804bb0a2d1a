/** At most that many significant digits, without trailing zeros. */
export function significant(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** In m or km, to four digits. */
export function formatLength(metres: number): string {
  return metres < 1000 ? `${significant(metres, 4)} m` : `${significant(metres / 1000, 4)} km`;
}
