/** The largest difference over the largest expected magnitude. NaN anywhere gives NaN. */
export function relativeError(got: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (got.length !== expected.length) throw new Error(`${got.length} values against ${expected.length}`);
  let gap = 0;
  let size = 0;
  for (let i = 0; i < got.length; i++) {
    gap = Math.max(gap, Math.abs(got[i] - expected[i]));
    size = Math.max(size, Math.abs(expected[i]));
  }
  return gap / size;
}

export type Probes = readonly { potential: readonly number[]; velocity: readonly number[] }[];

/** The greatest gap at a probe over the greatest expected magnitude: the worse of φ and ∂φ/∂z. */
export function probeError({ probes }: { probes: Probes }, expected: { probes: Probes }): number {
  if (probes.length !== expected.probes.length || probes.length === 0)
    throw new Error('The probes are not those of the reference.');
  const errors = (['potential', 'velocity'] as const).map((field) => {
    const wanted = expected.probes.map((probe) => probe[field]);
    const gaps = wanted.map(([re, im], i) => Math.hypot(probes[i][field][0] - re, probes[i][field][1] - im));
    return Math.max(...gaps) / Math.max(...wanted.map(([re, im]) => Math.hypot(re, im)));
  });
  return Math.max(...errors);
}
