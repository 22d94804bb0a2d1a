import {
  defaultBrush,
  defaultDamping,
  withDirection,
  withProbe,
  withSource,
  withStroke,
  type Stroke,
} from '../model/index.js';
import { rounded } from '../model/scene.js';
import type { ViewerEvents } from '../view/types.js';
import { byId } from './dom.js';
import { showNotice } from './message.js';
import type { Workspace } from './workspace.js';

type Size = Omit<Stroke, 'points'>;

/** Sized relative to the scene, so that it stays useful from one scene to the next. */
export class Brush {
  readonly scales = { sigma: 1, height: 1 };

  suiting({ scene, plan }: Workspace): Size {
    return defaultBrush(scene, plan);
  }

  sizeIn(workspace: Workspace): Size {
    const { sigma, height } = this.suiting(workspace);
    return { sigma: rounded(sigma * this.scales.sigma, 4), height: rounded(height * this.scales.height, 4) };
  }
}

/** Turns gestures on the picture into edits. The workspace is made after the viewer, so it is asked for late. */
export function gestures(brush: Brush, workspace: () => Workspace): ViewerEvents {
  return {
    hover: (reading) => (byId('readout').textContent = reading?.text ?? ''),
    pin: (point) => workspace().edit((scene) => withProbe(scene, point)),
    stroke(points, tool) {
      const { sigma, height } = brush.sizeIn(workspace());
      const damping = rounded(brush.scales.height * defaultDamping(workspace().scene, workspace().plan), 4);
      const paint = {
        ridge: { height },
        groove: { height: -height },
        damp: { height: damping, property: 'damping' },
      } as const;
      workspace().edit((scene) => withStroke(scene, { points, sigma, ...paint[tool] }));
    },
    moveSource: (point) => workspace().edit((scene) => withSource(scene, point, workspace().plan)),
    turnWave: (direction) => workspace().edit((scene) => withDirection(scene, direction)),
    notice: showNotice,
  };
}
