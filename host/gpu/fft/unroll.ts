/** Straight-line WGSL. Software adapters unroll nothing, and an array indexed by a variable is slow there. */

const MARKED_LOOP = /^( *)for \(var (\w+) = (\d+)u; \2 < (\w+); \2\+\+\) \{ \/\/ unrolled\r?\n(.*?)^\1\}/gms;

/** Puts `radix` for RADIX, and writes out each loop marked `// unrolled`. `bounds` holds named loop ends. */
export function instantiate(template: string, radix: number, bounds: Record<string, number> = {}): string {
  const writeOut = (_loop: string, ...[indent, name, start, end, body]: string[]): string =>
    Array.from(
      { length: (bounds[end] ?? Number(end)) - Number(start) },
      (_, turn) => `${indent}{ const ${name} = ${Number(start) + turn}u;\n${body}${indent}}`,
    ).join('\n');
  return template.replaceAll('RADIX', String(radix)).replace(MARKED_LOOP, writeOut);
}

/** WGSL for value × exp(−2πi turn/n). */
function turned(value: string, turn: number, n: number): string {
  if (turn === 0) return value;
  if (4 * turn === n) return `vec2f(${value}.y, -${value}.x)`;
  const angle = (-2 * Math.PI * turn) / n;
  return `times(${value}, vec2f(${Math.cos(angle).toFixed(12)}, ${Math.sin(angle).toFixed(12)}))`;
}

/** `fn dft_<points>`: Cooley and Tukey's recursion down to the butterflies, with literal twiddles. */
export function dftFunction(points: number): string {
  const statements: string[] = [];
  const transform = (values: string[]): string[] => {
    const n = values.length;
    if (n <= 5) {
      const name = `b${statements.length}`;
      statements.push(`  let ${name} = butterfly${n}(${values.join(', ')});`);
      return values.map((_, k) => `${name}[${k}]`);
    }
    const radix = [4, 2, 3].find((factor) => n % factor === 0) ?? 5;
    const parts = Array.from({ length: radix }, (_, leg) =>
      transform(values.filter((_value, j) => j % radix === leg)),
    );
    const merged = parts[0].map((_, k) => transform(parts.map((part, leg) => turned(part[k], leg * k, n))));
    return values.map((_, k) => merged[k % merged.length][Math.floor(k / merged.length)]);
  };
  const results = transform(Array.from({ length: points }, (_, j) => `x[${j}]`));
  const type = `array<vec2f, ${points}>`;
  const body = [...statements, `  return array(${results.join(', ')});`].join('\n');
  return `fn dft_${points}(x: ${type}) -> ${type} {\n${body}\n}`;
}
