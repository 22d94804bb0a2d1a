import { byId, html } from './dom.js';

const box = byId('message');
const [text, dismiss] = box.children;
dismiss.addEventListener('click', clearMessage);

/** Says what went wrong, over a scene that stays as it is. */
export function showMessage(message: string): void {
  box.hidden = false;
  text.textContent = message;
}

export function clearMessage(): void {
  box.hidden = true;
  text.textContent = '';
}

export function showError(error: unknown): void {
  showMessage(error instanceof Error ? error.message : String(error));
}

/** A lasting fact about this browser or device. */
export function showNotice(notice: string): void {
  Object.assign(byId('notice'), { hidden: false, textContent: notice });
}

export function showWarnings(warnings: readonly string[]): void {
  byId('warnings').replaceChildren(...warnings.map((warning) => html('li', {}, warning)));
}
