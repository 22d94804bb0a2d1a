import { defineConfig } from 'vite';

/** Shared memory, and so the CPU back end's threads, needs a cross-origin isolated page. */
const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** The page or, with --ssr, the command. Both are bundled, as the library is for its users. */
export default defineConfig(({ isSsrBuild }) => ({
  root: import.meta.dirname,
  base: './',
  logLevel: 'warn',
  worker: { format: 'es' },
  preview: { host: '127.0.0.1', headers: ISOLATION_HEADERS },
  build: {
    target: 'es2023',
    minify: false,
    outDir: `../node_modules/.cache/flexwave-bench/${isSsrBuild ? 'node' : 'page'}`,
    emptyOutDir: true,
    chunkSizeWarningLimit: Infinity,
    rollupOptions: {
      onwarn: (warning, warn) => void (warning.code === 'INVALID_ANNOTATION' || warn(warning)),
      output: isSsrBuild ? { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' } : {},
    },
  },
}));
