import { expect, test } from 'vitest';
import { fftSize } from '../../../host/math/fft-size.js';

test('sizes are the next smooth multiples of 4', () => {
  expect([1, 13, 25, 1025, 2450].map(fftSize)).toEqual([4, 16, 32, 1080, 2500]);
});
