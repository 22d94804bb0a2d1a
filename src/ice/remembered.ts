import { addScaled } from '../../host/math/arrays.js';
import { gridKey } from '../grid.js';
import { zeroJet, type Jet, type Shape } from './shape.js';

/** A solve samples its ice on the survey's grid, its own, the error estimate's and the preconditioner's. */
const GRIDS = 6;
/** Smaller grids are quick to sample, and larger ones would take memory that the solve has counted on. */
const [LEAST_NODES, MOST_NODES] = [1000, 2 ** 21];

/** The same shape, which keeps its values on the grids that were last asked for. */
export function remembered(shape: Shape): Shape {
  const jets = new Map<string, Jet>();
  return {
    support: (threshold) => shape.support(threshold),
    bandwidth: (fraction) => shape.bandwidth(fraction),
    addTo(jet, grid) {
      if (jet.value.length < LEAST_NODES || jet.value.length > MOST_NODES) return shape.addTo(jet, grid);
      const key = gridKey(grid);
      let own = jets.get(key);
      if (!own) shape.addTo((own = zeroJet(grid)), grid);
      jets.delete(key);
      jets.set(key, own);
      if (jets.size > GRIDS) jets.delete([...jets.keys()][0]);
      for (const part of Object.keys(own) as (keyof Jet)[]) addScaled(jet[part], own[part]);
    },
  };
}
