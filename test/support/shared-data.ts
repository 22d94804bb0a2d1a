import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A path in the public data sets, which lie beside the checkout and are not part of it. */
export const dataPath = (name: string): string =>
  fileURLToPath(new URL(`../../../shared/data/${name}`, import.meta.url));

export const hasData = existsSync(dataPath('manifest.json'));
if (!hasData) console.warn('../shared/data is absent: the tests on public data are skipped');
