import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

/** Its modules import no other folder, form no cycle and are never mocked, so what they export never changes. */
const MATH = fileURLToPath(new URL('../../host/math/', import.meta.url));
const NAMED_IMPORT = /^import \{([\w\s,]+)\} from "(\.[^"]+)";/gm;

/**
 * Binds what is imported from host/math once, as a bundle does. Vitest would call a getter at each use,
 * which stops V8 from inlining the complex arithmetic. Lines keep their numbers.
 */
export const boundImports: Plugin = {
  name: 'bound-imports',
  transform(code, id) {
    const bound = code.replace(NAMED_IMPORT, (statement, names: string, from: string, offset: number) => {
      if (!resolve(dirname(id), from).startsWith(MATH)) return statement;
      const module = `math${offset}`;
      return `import * as ${module} from "${from}"; const {${names.replaceAll(' as ', ': ')}} = ${module};`;
    });
    return { code: bound, map: null };
  },
};
