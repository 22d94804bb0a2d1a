import type { UserConfig } from 'vite';
import { ISOLATION_HEADERS, LOOPBACK } from './src/node/static-server.js';

/** What the demo and the benchmark page share: static files that work under any base path. */
export const PAGE_CONFIG = {
  base: './',
  worker: { format: 'es' },
  server: { host: LOOPBACK, headers: ISOLATION_HEADERS },
  build: {
    target: 'es2023',
    emptyOutDir: true,
    license: { fileName: 'BUNDLED-LICENSES.md' },
    reportCompressedSize: false,
    chunkSizeWarningLimit: Infinity,
    rollupOptions: {
      onwarn: (warning, warn) => void (warning.code === 'INVALID_ANNOTATION' || warn(warning)),
    },
  },
} satisfies UserConfig;
