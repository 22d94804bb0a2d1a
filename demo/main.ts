import { createSolverClient, gallery, withoutProbe, type Display } from './model/index.js';
import { linkedScene, setUpAddress } from './ui/address.js';
import { setUpAnswers } from './ui/answers.js';
import { setUpControls } from './ui/controls.js';
import { byId } from './ui/dom.js';
import { setUpFiles } from './ui/files.js';
import { showError, showNotice } from './ui/message.js';
import { showProbes } from './ui/probe-table.js';
import { Solving } from './ui/solving.js';
import { tellFailure } from './ui/status.js';
import { setUpSweep } from './ui/sweep/panel.js';
import { setUpGallery, setUpToolbar } from './ui/toolbar.js';
import { Brush, gestures } from './ui/tools.js';
import { Workspace } from './ui/workspace.js';
import { createViewer } from './view/viewer.js';

async function start(): Promise<void> {
  const client = createSolverClient();
  const brush = new Brush();
  const viewer = await createViewer(
    byId('viewer'),
    gestures(brush, () => workspace),
  );
  const linked = await linkedScene(viewer);
  const solving = new Solving(client, viewer);
  const workspace: Workspace = new Workspace(gallery[0].scene, solving);
  if (viewer.renderer === 'canvas') {
    showNotice('This browser has no WebGPU, so the page solves on the CPU and shows the map view alone.');
  }

  let display: Display | undefined;
  workspace.onChange(() => {
    const { probes, source, direction } = workspace.settings;
    if (display !== workspace.scene.display) viewer.setDisplay((display = workspace.scene.display));
    viewer.setOverlays({
      probes: probes.map(([x, y]) => [x, y]),
      forcing: source ? { x: source[0], y: source[1] } : { direction },
      brushSigma: brush.sizeIn(workspace).sigma,
    });
    showProbes(probes, workspace.result, (index) => workspace.edit((scene) => withoutProbe(scene, index)));
    // What the page holds, for finding leaks.
    document.body.dataset.usage = JSON.stringify({ ...client.usage, viewBytes: viewer.deviceBytes });
  });
  setUpGallery(workspace);
  setUpToolbar(workspace, viewer);
  setUpControls(workspace, viewer, client, brush);
  setUpAnswers(workspace);
  setUpSweep(workspace, client, solving);
  setUpFiles(workspace, viewer, client);
  setUpAddress(workspace, viewer);
  workspace.start(linked);
}

start().catch((error: unknown) => {
  showError(error);
  tellFailure();
});
