import type { BladeApi, FolderApi, Pane, SliderInputBindingApi } from 'tweakpane';
import { significant } from '../../src/io/plot/numbers.js';

/** A control's row is hidden while `get` gives nothing. */
interface Control<T> {
  readonly label: string;
  get(): T | undefined;
  set(value: T): void;
}

interface NumberControl extends Control<number> {
  /** The slider's ends, which move out to make room for a value beyond them. */
  range?(): readonly [min: number, max: number];
  readonly step?: number;
}

interface ListControl<T> extends Control<T> {
  readonly options: readonly (readonly [value: T, text: string])[];
}

const HEADROOM = 1.25;
const DIGITS = 4;

/** "Period (s)" is found as `period`. */
const testId = (label: string): string =>
  label.replace(/ \(.*/, '').replace('σ', 'sigma').replaceAll(' ', '-').toLowerCase();

/** A folder of Tweakpane controls that hold no state: each reads its value at `refresh`. */
export class Folder {
  private readonly folder: FolderApi;
  private readonly refreshers: (() => void)[] = [];
  /** Tweakpane reports the page's own updates as changes too. */
  private refreshing = false;

  constructor(pane: Pane, title: string) {
    this.folder = pane.addFolder({ title });
  }

  number(control: NumberControl): void {
    const [min, max] = control.range?.() ?? [];
    const format = (value: number): string => (control.step ? String(value) : significant(value, DIGITS));
    const row = this.bind(control, min ?? 0, { min, max, step: control.step, format }, 'input', makeRoom);
    function makeRoom(value: number): void {
      if (!control.range || !Number.isFinite(value)) return;
      const [low, high] = control.range();
      Object.assign(row as SliderInputBindingApi, {
        min: Math.min(low, value),
        max: value > high ? HEADROOM * value : high,
      });
    }
    // Ahead of Tweakpane, which would clamp a typed number to the slider's ends.
    row.element.addEventListener(
      'change',
      ({ target }) => makeRoom(Number((target as HTMLInputElement).value)),
      { capture: true },
    );
    // The box beside the slider takes the same arrow keys, and has the name.
    row.element.querySelector('.tp-sldv_t')?.setAttribute('tabindex', '-1');
  }

  list<T extends string | number>(control: ListControl<T>): void {
    const options = control.options.map(([value, text]) => ({ value: String(value), text }));
    const asText: Control<string> = {
      label: control.label,
      get: () => control.get()?.toString(),
      set: (text) => control.set(control.options[options.findIndex(({ value }) => value === text)][0]),
    };
    const { element } = this.bind(asText, options[0].value, { options }, 'select');
    // Tweakpane leaves options without values, which is how a script picks one.
    element.querySelectorAll('option').forEach((option, i) => (option.value = options[i].value));
  }

  text(label: string, get: () => string | undefined): void {
    this.bind({ label, get, set: () => undefined }, '', { readonly: true, interval: 0 }, 'input');
  }

  button(title: string, shown: () => boolean, press: () => void): void {
    const row = this.folder.addButton({ title }).on('click', press);
    row.element.querySelector('button')?.setAttribute('data-testid', testId(title));
    this.refreshers.push(() => (row.hidden = !shown()));
  }

  refresh(): void {
    this.refreshing = true;
    this.refreshers.forEach((refresh) => refresh());
    this.refreshing = false;
  }

  private bind<T>(
    control: Control<T>,
    initial: T,
    parameters: object,
    tag: string,
    makeRoom?: (value: T) => void,
  ): BladeApi {
    const { label } = control;
    const cell = { value: initial };
    const row = this.folder.addBinding(cell, 'value', { label, ...parameters });
    row.on('change', ({ value, last }) => {
      if (last && !this.refreshing && value !== control.get()) control.set(value);
    });
    const input = row.element.querySelector(tag);
    input?.setAttribute('aria-label', label);
    input?.setAttribute('data-testid', testId(label));

    let shown: T | undefined;
    this.refreshers.push(() => {
      const value = control.get();
      row.hidden = value === undefined;
      // A slider in the middle of a drag is left alone.
      if (value === undefined || (value === shown && row.element.matches(':active'))) return;
      makeRoom?.(value);
      cell.value = shown = value;
      row.refresh();
    });
    return row;
  }
}
