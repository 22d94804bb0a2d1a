import { byId, html } from './dom.js';

/** Long enough for the browser to have started reading the blob. */
const DOWNLOAD_MILLISECONDS = 60_000;

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

/** Calls `open` with the files dropped anywhere on the page, or picked. */
export function onFiles(open: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>('file');
  const veil = byId('drop');
  const receive = (files: FileList | null | undefined): void => {
    if (files?.length) open([...files]);
  };

  byId('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    receive(picker.files);
    picker.value = '';
  });
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    veil.hidden = false;
  });
  addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) veil.hidden = true;
  });
  addEventListener('drop', (event) => {
    event.preventDefault();
    veil.hidden = true;
    receive(event.dataTransfer?.files);
  });
}
