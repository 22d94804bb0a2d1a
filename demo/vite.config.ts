import { fileURLToPath } from 'node:url';
import { defineConfig, normalizePath, type Plugin } from 'vite';
import { PAGE_CONFIG } from '../vite.page.js';

const BENCH_PAGE = normalizePath(fileURLToPath(new URL('../bench/index.html', import.meta.url)));

/** The built demo has the benchmark page at bench/. In development, that address leads to its source. */
const benchLink: Plugin = {
  name: 'bench-link',
  configureServer({ middlewares }) {
    middlewares.use('/bench/', (_request, response) => {
      response.writeHead(302, { Location: encodeURI(`/@fs/${BENCH_PAGE.replace(/^\//, '')}`) }).end();
    });
  },
};

export default defineConfig({
  ...PAGE_CONFIG,
  root: import.meta.dirname,
  plugins: [benchLink],
  // Dependencies are found before the page loads: one found later would reload it.
  optimizeDeps: { entries: ['**/*.{html,ts}', '!vite.config.ts', BENCH_PAGE] },
  build: { ...PAGE_CONFIG.build, outDir: '../dist/demo' },
});
