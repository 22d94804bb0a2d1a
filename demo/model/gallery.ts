import { examples, InputError } from '../../src/index.js';
import { DEFAULT_DISPLAY } from './scene.js';
import type { Display, GalleryEntry, Scene } from './types.js';

/** Far finer than a picture shows, and much quicker than the library's default on the large scenes. */
const PICTURE_ACCURACY = 1e-4;

function entry(name: string, title: string, notice: string, display: Partial<Display> = {}): GalleryEntry {
  const example = examples[name];
  const problem = { ...example, solver: { accuracy: PICTURE_ACCURACY, ...example.solver } };
  return {
    name,
    title,
    notice,
    scene: {
      origin: name,
      problem,
      files: {},
      resolution: 'auto',
      backend: 'auto',
      display: { ...DEFAULT_DISPLAY, ...display },
    },
  };
}

const MAGNITUDE = { part: 'magnitude' } as const;

export const gallery: readonly GalleryEntry[] = [
  entry(
    'ice-bump',
    'Bump',
    'Waves run faster in the thick ice, so the bump spreads them and leaves a calm wake.',
  ),
  entry(
    'random-12km',
    'Random ice, 12 km',
    'Gentle random changes of thickness gather the waves from one load into bright branches, kilometres long.',
    MAGNITUDE,
  ),
  entry(
    'rolls-transmit',
    'Rolls, transmitting',
    'Below the Bragg frequency the echoes from the rolls cancel, and the wave passes through.',
  ),
  entry(
    'rolls-bragg',
    'Rolls, Bragg',
    'With two rolls to a wavelength the echoes add up: the wave stands in front, and little gets through.',
    MAGNITUDE,
  ),
  entry(
    'ridges',
    'Ridges',
    'Pressure ridges reflect short waves, and shelter the ice behind them.',
    MAGNITUDE,
  ),
  entry(
    'spiral',
    'Spiral',
    'Waves slow down in the thin ice of the groove, which traps them and leads them round.',
    MAGNITUDE,
  ),
];

/** A gallery scene, with the back end and the view of the `current` one. */
export function galleryScene(name: string, current?: Scene): Scene {
  const scene = gallery.find((each) => each.name === name)?.scene;
  if (!scene) throw new InputError(`The gallery has no scene named ${JSON.stringify(name)}.`);
  if (!current) return scene;
  return { ...scene, backend: current.backend, display: { ...scene.display, view: current.display.view } };
}
