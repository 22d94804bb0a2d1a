import type { Legend } from './colouring.js';
import { annotate } from './overlay/annotate.js';
import { PAPER } from './overlay/pen.js';
import { KEY_HELP } from './keyboard.js';
import { context2d, pixelSize, resize, type Picture } from './renderer.js';
import type { Stage } from './stage.js';

/** The elements: the renderer's canvas, under one that bears the annotations and takes the input. */
export class Screen {
  readonly root = document.createElement('div');
  readonly surface = document.createElement('canvas');
  private shown?: { field: HTMLCanvasElement; picture: Picture; legend: Legend };
  private pending?: number;

  constructor(private readonly stage: Stage) {
    const { root, surface } = this;
    root.style.cssText = `position:relative;width:100%;height:100%;overflow:hidden;background:${PAPER}`;
    surface.style.cssText =
      'position:absolute;inset:0;width:100%;height:100%;touch-action:none;outline-offset:-2px';
    surface.tabIndex = 0;
    surface.role = 'application';
    surface.ariaLabel = `The wave field. ${KEY_HELP.join(' · ')}`;
    root.append(surface);
  }

  /** Puts a freshly drawn canvas in its place. */
  place(field: HTMLCanvasElement, picture: Picture, legend: Legend): void {
    if (field !== this.shown?.field) {
      this.shown?.field.remove();
      field.ariaHidden = 'true';
      this.root.prepend(field);
    }
    const { left, top, width, height } = picture.rect;
    field.style.cssText = `position:absolute;left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
    this.shown = { field, picture, legend };
  }

  annotateNow(): void {
    if (!this.shown) return;
    const { picture, legend } = this.shown;
    resize(this.surface, pixelSize({ ...picture, rect: this.stage.bounds }));
    const pen = context2d(this.surface);
    pen.clearRect(0, 0, this.surface.width, this.surface.height);
    annotate(pen, this.stage, picture, legend, true);
  }

  annotateSoon(): void {
    this.pending ??= requestAnimationFrame(() => {
      this.pending = undefined;
      this.annotateNow();
    });
  }

  /** Call it in the task that drew the field: a WebGPU canvas may be blank after that. */
  async capture(): Promise<Blob> {
    if (!this.shown) throw new Error('There is no picture to save yet.');
    const { field, picture, legend } = this.shown;
    const bitmap = await createImageBitmap(field);
    const canvas = document.createElement('canvas');
    resize(canvas, pixelSize({ ...picture, rect: this.stage.bounds }));
    const pen = context2d(canvas);
    pen.fillStyle = PAPER;
    pen.fillRect(0, 0, canvas.width, canvas.height);
    const { rect, pixelRatio } = picture;
    const [left, top, width, height] = [rect.left, rect.top, rect.width, rect.height].map((css) =>
      Math.round(css * pixelRatio),
    );
    pen.drawImage(bitmap, left, top, width, height);
    bitmap.close();
    annotate(pen, this.stage, picture, legend, false);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!blob) throw new Error('The browser could not encode the picture.');
    return blob;
  }
}
