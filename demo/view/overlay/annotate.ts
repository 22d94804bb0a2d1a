import type { Legend } from '../colouring.js';
import { KEY_HELP } from '../keyboard.js';
import type { Picture } from '../renderer.js';
import type { Stage } from '../stage.js';
import { drawMapAxes, drawSheetAxes } from './axes.js';
import { drawColourBar } from './colour-bar.js';
import { drawCursor, drawMarks } from './marks.js';
import { INK, PAPER, write, type Pen } from './pen.js';

const LONGEST_BAR = 420;

/** Draws all but the field. What belongs to the pointer or the keyboard shows only if `live`. */
export function annotate(pen: Pen, stage: Stage, picture: Picture, legend: Legend, live: boolean): void {
  const { rect, sheet } = picture;
  const { left, top, width, height } = rect;
  pen.save();
  pen.scale(picture.pixelRatio, picture.pixelRatio);
  pen.lineJoin = pen.lineCap = 'round';

  pen.save();
  pen.beginPath();
  pen.rect(left, top, width, height);
  pen.clip();
  drawMarks(pen, stage);
  pen.restore();

  const title = { align: 'left', colour: INK, size: 15, weight: 700 } as const;
  if (sheet) {
    drawSheetAxes(pen, sheet.camera);
    const factor = (sheet.relief / sheet.elevation.range[1]).toLocaleString('en', {
      maximumSignificantDigits: 2,
    });
    write(pen, legend.title, [20, 26], title);
    write(pen, `Elevation exaggerated ×${factor}`, [20, 46], { align: 'left' });
  } else {
    drawMapAxes(pen, rect, picture.box);
    write(pen, legend.title, [left, top - 16], title);
  }

  if (stage.narrow) {
    const y = top + height + (sheet ? -38 : 50);
    drawColourBar(pen, legend, [34, y], [stage.bounds.width - 84, y]);
  } else {
    const x = left + width + (sheet ? -76 : 22);
    const [middle, half] = [top + height / 2, Math.max(50, Math.min(LONGEST_BAR, height - 70) / 2)];
    drawColourBar(pen, legend, [x, middle + half], [x, middle - half]);
  }

  if (live) drawCursor(pen, stage);
  if (live && stage.cursor?.keyboard) {
    const [x, y] = [stage.bounds.width / 2, top + height - (sheet ? 76 : 34)];
    pen.fillStyle = PAPER;
    pen.fillRect(x - 190, y - 12, 380, 40);
    KEY_HELP.forEach((text, row) => write(pen, text, [x, y + 16 * row], { colour: INK, size: 11 }));
  }
  pen.restore();
}
