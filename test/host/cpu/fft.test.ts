import { describe, expect, it } from 'vitest';
import { transform2d } from '../../../host/cpu/fft.js';
import { ThreadPool } from '../../../host/cpu/threads.js';
import { fftSize } from '../../../host/math/fft-size.js';
import { relativeError } from '../../support/compare.js';
import { randomArray } from '../../support/random.js';
import { plainTransform } from './fixtures.js';

const pool = new ThreadPool(1);

describe('transform2d', () => {
  it('matches the scalar transform at every size up to 2400, along both axes and both ways', () => {
    for (let size = 4, turn = 0; size <= 2400; size = fftSize(size + 1), turn++) {
      const [nx, ny] = turn % 2 ? [size, 6] : [4, size];
      const inverse = turn % 4 < 2;
      const data = randomArray(2 * nx * ny, size);
      const expected = plainTransform(data.slice(), nx, ny, inverse);
      transform2d(pool, data, nx, ny, inverse);
      expect(relativeError(data, expected), `${nx} × ${ny}`).toBeLessThan(5e-15);
    }
  });

  it('turns an impulse into the closed-form plane wave', () => {
    const [nx, ny] = [60, 72];
    const data = new Float64Array(2 * nx * ny);
    data[2 * (5 * nx + 7)] = 1;
    transform2d(pool, data, nx, ny, false);
    const expected = data.map((_, n) => {
      const turns = ((7 * (n >> 1)) % nx) / nx + ((5 * Math.floor(n / (2 * nx))) % ny) / ny;
      return (n % 2 ? Math.sin : Math.cos)(-2 * Math.PI * turns);
    });
    expect(relativeError(data, expected)).toBeLessThan(5e-15);
  });

  it.each([
    [28, 4, 224, /prime factor/],
    [5, 4, 40, /even sizes/],
    [4, 4, 30, /30 numbers/],
  ])('refuses %i × %i with %i numbers', (nx, ny, length, message) => {
    expect(() => {
      transform2d(pool, new Float64Array(length), nx, ny, false);
    }).toThrow(message);
  });
});
