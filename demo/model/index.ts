/** The demo's model: scenes, their edits and links, and solving. It touches no DOM. */
export { createSolverClient } from './client.js';
export { columnsOf, csvOf, magnitudeOf, secondsLeft, subjectOf, waveOn, type Curve } from './curve.js';
export * from './edits.js';
export { gallery, galleryScene } from './gallery.js';
export { History } from './history.js';
export { linkOf, sceneFromLink, type Link } from './link.js';
export { needsSolve, settingsOf, type Settings } from './scene.js';
export { defaultBrush, defaultDamping, withStroke } from './stroke.js';
export { evenRange, MOST_WAVES, offerFor, type Offer, type SweepRange } from './sweep-range.js';
export { Sweeper } from './sweeper.js';
export * from './types.js';
export { WAVE_UNITS } from './wave.js';
