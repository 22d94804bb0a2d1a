import { complex, scale } from '../../host/math/complex.js';
import type { GaussianForcing } from '../problem/types.js';
import type { Excitation, Load } from '../solve/excitation.js';
import type { Physics } from '../solve/physics.js';
import { addProduct, rowOf } from './rows.js';

/** f = amplitude · bell, or iωP · bell for a downward pressure P. */
export function gaussianLoad(forcing: GaussianForcing, { omega }: Physics): Partial<Excitation> {
  const { x, y, sigma, amplitude = 1, pressure } = forcing;
  const peak = pressure === undefined ? complex(amplitude) : complex(0, omega * pressure);
  const bell = (distance: number): number => Math.exp(-0.5 * (distance / sigma) ** 2);
  const load: Load = {
    support(fraction) {
      const reach = sigma * Math.sqrt(-2 * Math.log(fraction));
      return { x: [x - reach, x + reach], y: [y - reach, y + reach] };
    },
    spectrum: (wavenumber) => bell(wavenumber * sigma * sigma),
  };
  const addLoad: Excitation['addLoad'] = (f, grid) => {
    const { x0, y0, nx, ny, spacing } = grid;
    const row = Float64Array.from({ length: nx }, (_, i) => bell(x0 + i * spacing - x));
    for (let j = 0; j < ny; j++) {
      const height = bell(y0 + j * spacing - y);
      if (height !== 0) addProduct(rowOf(f, j, grid), row, scale(peak, height));
    }
  };
  return { loads: [load], addLoad, addRightHandSide: addLoad };
}
