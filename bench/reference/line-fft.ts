/** A plain float64 transform of one length, to check the fast ones against: X_k = Σ x_j exp(∓2πi jk/n). */
export class Fft {
  private readonly radices: number[] = [];
  /** exp(−2πi j/n). */
  private readonly twiddles: Float64Array;
  private readonly work: Float64Array;

  constructor(readonly length: number) {
    let rest = length;
    for (let radix = 4; rest > 1; radix = radix === 4 ? 2 : radix === 2 ? 3 : radix + 2) {
      for (; rest % radix === 0; rest /= radix) this.radices.push(radix);
    }
    this.twiddles = new Float64Array(2 * length);
    for (let j = 0; j < length; j++) {
      this.twiddles[2 * j] = Math.cos((2 * Math.PI * j) / length);
      this.twiddles[2 * j + 1] = -Math.sin((2 * Math.PI * j) / length);
    }
    this.work = new Float64Array(2 * length);
  }

  /** In place and unnormalised, on interleaved data. */
  transform(data: Float64Array, inverse = false): void {
    if (inverse) this.conjugate(data);
    let [from, to] = [data, this.work];
    let done = 1;
    for (const radix of this.radices) {
      if (done > 1) this.twiddle(from, radix, done);
      if (radix === 4) this.butterflies4(from, to, done);
      else this.butterflies(from, to, radix, done);
      [from, to] = [to, from];
      done *= radix;
    }
    if (from !== data) data.set(from);
    if (inverse) this.conjugate(data);
  }

  private conjugate(data: Float64Array): void {
    for (let j = 1; j < 2 * this.length; j += 2) data[j] = -data[j];
  }

  /** Stockham's twiddles, ahead of merging `radix` transforms of length `done`. */
  private twiddle(data: Float64Array, radix: number, done: number): void {
    const { twiddles } = this;
    const count = this.length / radix;
    const step = (2 * count) / done;
    for (let leg = 1; leg < radix; leg++) {
      for (let block = 0; block < count; block += done) {
        for (let k = 1, at = 2 * (leg * count + block + 1); k < done; k++, at += 2) {
          const cos = twiddles[leg * k * step];
          const sin = twiddles[leg * k * step + 1];
          const re = data[at];
          data[at] = re * cos - data[at + 1] * sin;
          data[at + 1] = re * sin + data[at + 1] * cos;
        }
      }
    }
  }

  private butterflies4(from: Float64Array, to: Float64Array, done: number): void {
    const leg = this.length / 2;
    for (let block = 0; block < leg; block += 2 * done) {
      for (let a = block, out = 4 * block; a < block + 2 * done; a += 2, out += 2) {
        const [b, c, d] = [a + leg, a + 2 * leg, a + 3 * leg];
        const sumRe = from[a] + from[c];
        const sumIm = from[a + 1] + from[c + 1];
        const gapRe = from[a] - from[c];
        const gapIm = from[a + 1] - from[c + 1];
        const oddSumRe = from[b] + from[d];
        const oddSumIm = from[b + 1] + from[d + 1];
        const oddGapRe = from[b] - from[d];
        const oddGapIm = from[b + 1] - from[d + 1];
        to[out] = sumRe + oddSumRe;
        to[out + 1] = sumIm + oddSumIm;
        to[out + 2 * done] = gapRe + oddGapIm;
        to[out + 2 * done + 1] = gapIm - oddGapRe;
        to[out + 4 * done] = sumRe - oddSumRe;
        to[out + 4 * done + 1] = sumIm - oddSumIm;
        to[out + 6 * done] = gapRe - oddGapIm;
        to[out + 6 * done + 1] = gapIm + oddGapRe;
      }
    }
  }

  private butterflies(from: Float64Array, to: Float64Array, radix: number, done: number): void {
    const leg = (2 * this.length) / radix;
    to.fill(0);
    for (let q = 0; q < radix; q++) {
      for (let j = 0; j < radix; j++) {
        const cos = this.twiddles[((q * j) % radix) * leg];
        const sin = this.twiddles[((q * j) % radix) * leg + 1];
        for (let block = 0; block < leg; block += 2 * done) {
          const end = block + j * leg + 2 * done;
          for (let at = block + j * leg, out = radix * block + 2 * q * done; at < end; at += 2, out += 2) {
            to[out] += from[at] * cos - from[at + 1] * sin;
            to[out + 1] += from[at] * sin + from[at + 1] * cos;
          }
        }
      }
    }
  }
}
