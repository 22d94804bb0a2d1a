import type { Problem } from '../../../src/index.js';
import {
  evenRange,
  MOST_WAVES,
  offerFor,
  subjectOf,
  WAVE_UNITS,
  type Offer,
  type Scene,
  type SweepRange,
} from '../../model/index.js';
import { byId } from '../dom.js';

const same = (a: Problem, b: Problem, key: 'wave' | 'sweep'): boolean =>
  a[key] === b[key] || JSON.stringify(a[key]) === JSON.stringify(b[key]);

/** From, to and count. They follow the scene's wave until they are typed or swept, and then stay until another scene opens. */
export class RangeForm {
  private readonly boxes = ['from', 'to', 'count'].map((name) => byId<HTMLInputElement>(`sweep-${name}`));
  private offer: Offer;
  private typed = false;
  private kept = false;

  constructor(private scene: Scene) {
    this.offer = offerFor(scene.problem);
    this.fill();
    this.boxes[2].max = String(MOST_WAVES);
    for (const box of this.boxes) box.addEventListener('input', () => (this.typed = this.kept = true));
  }

  /** Throws an `InputError` where the numbers make no sweep. An offer that is left alone keeps its uneven steps. */
  get range(): SweepRange {
    const { range } = this.offer;
    const [from, to, count] = this.boxes.map((box) => box.valueAsNumber);
    return this.typed ? evenRange(range.key, from, to, count) : range;
  }

  get note(): string | undefined {
    return this.typed ? undefined : this.offer.note;
  }

  get offersOwn(): boolean {
    return this.offer.own;
  }

  keep(): void {
    this.kept = true;
  }

  follow(scene: Scene): void {
    const before = this.scene;
    this.scene = scene;
    const newWave = !same(before.problem, scene.problem, 'wave');
    const anotherScene = newWave && subjectOf(before) !== subjectOf(scene);
    if (same(before.problem, scene.problem, 'sweep') && !(this.kept ? anotherScene : newWave)) return;
    [this.offer, this.typed, this.kept] = [offerFor(scene.problem), false, false];
    this.fill();
  }

  private fill(): void {
    const { key, values } = this.offer.range;
    const numbers = [values[0], values.at(-1), values.length];
    this.boxes.forEach((box, i) => (box.value = String(numbers[i])));
    const { symbol, unit } = WAVE_UNITS[key];
    for (const label of document.querySelectorAll('.wave-unit')) label.textContent = `${symbol} (${unit})`;
  }
}
