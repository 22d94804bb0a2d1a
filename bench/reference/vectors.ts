/** target += (re + i im) · vector. */
function addMultiple(target: Float64Array, vector: Float64Array, re: number, im: number): void {
  for (let i = 0; i < target.length; i += 2) {
    target[i] += re * vector[i] - im * vector[i + 1];
    target[i + 1] += re * vector[i + 1] + im * vector[i];
  }
}

/** Σ weights_j vectors_j, with complex weights. */
export function plainCombination(vectors: readonly Float64Array[], weights: Float64Array): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (const [j, vector] of vectors.entries()) addMultiple(sum, vector, weights[2 * j], weights[2 * j + 1]);
  return sum;
}

/** An orthonormal basis by modified Gram-Schmidt, where the back ends use the classical one twice. */
export function plainBasis(vectors: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    const rest = vector.slice();
    for (const unit of basis) {
      let [re, im] = [0, 0];
      for (let i = 0; i < rest.length; i += 2) {
        re += unit[i] * rest[i] + unit[i + 1] * rest[i + 1];
        im += unit[i] * rest[i + 1] - unit[i + 1] * rest[i];
      }
      addMultiple(rest, unit, -re, -im);
    }
    const norm = Math.sqrt(rest.reduce((sum, part) => sum + part * part, 0));
    basis.push(rest.map((part) => part / norm));
  }
  return basis;
}
