import type { Problem } from './schema.js';

const files = import.meta.glob<Problem>('../../examples/*.json', { eager: true, import: 'default' });

/** The bundled problems, by name. It has no prototype, so any text is safe to look up. */
export const examples: Readonly<Record<string, Problem>> = Object.freeze(
  Object.assign(
    Object.create(null) as Record<string, Problem>,
    Object.fromEntries(
      Object.entries(files).map(([path, problem]) => [path.replace(/^.*\/|\.json$/g, ''), problem]),
    ),
  ),
);
