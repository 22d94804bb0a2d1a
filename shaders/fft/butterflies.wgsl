// The transforms of 2 to 5 points, X_k = Σ x_j exp(−2πi jk/n). A complex number is a vec2f.

fn times(a: vec2f, b: vec2f) -> vec2f {
  return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

fn butterfly2(a: vec2f, b: vec2f) -> array<vec2f, 2> {
  return array(a + b, a - b);
}

fn butterfly3(a: vec2f, b: vec2f, c: vec2f) -> array<vec2f, 3> {
  const SIN_120 = 0.8660254037844386;
  let sum = b + c;
  let even = a - 0.5 * sum;
  let odd = SIN_120 * vec2f(b.y - c.y, c.x - b.x);
  return array(a + sum, even + odd, even - odd);
}

fn butterfly4(a: vec2f, b: vec2f, c: vec2f, d: vec2f) -> array<vec2f, 4> {
  let sumAC = a + c;
  let sumBD = b + d;
  let even = a - c;
  let odd = vec2f(b.y - d.y, d.x - b.x);
  return array(sumAC + sumBD, even + odd, sumAC - sumBD, even - odd);
}

fn butterfly5(a: vec2f, b: vec2f, c: vec2f, d: vec2f, e: vec2f) -> array<vec2f, 5> {
  const COS_72 = 0.30901699437494745;
  const SIN_72 = 0.9510565162951535;
  const COS_144 = -0.8090169943749475;
  const SIN_144 = 0.5877852522924731;
  let sumBE = b + e;
  let sumCD = c + d;
  // −i (b − e) and −i (c − d).
  let gapBE = vec2f(b.y - e.y, e.x - b.x);
  let gapCD = vec2f(c.y - d.y, d.x - c.x);
  let even1 = a + COS_72 * sumBE + COS_144 * sumCD;
  let even2 = a + COS_144 * sumBE + COS_72 * sumCD;
  let odd1 = SIN_72 * gapBE + SIN_144 * gapCD;
  let odd2 = SIN_144 * gapBE - SIN_72 * gapCD;
  return array(a + sumBE + sumCD, even1 + odd1, even2 + odd2, even2 - odd2, even1 - odd1);
}
