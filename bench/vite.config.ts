import { defineConfig, mergeConfig } from 'vite';
import { PAGE_CONFIG } from '../vite.page.js';

const PAGE = { outDir: '../dist/demo/bench' };
const COMMANDS = {
  outDir: '../node_modules/.cache/flexwave-bench/node',
  license: false,
  rollupOptions: { output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' } },
};

/** The page or, with --ssr, a command. Both are bundled, as the library is for its users. */
export default defineConfig(({ isSsrBuild }) =>
  mergeConfig(PAGE_CONFIG, {
    root: import.meta.dirname,
    logLevel: 'warn',
    build: isSsrBuild ? COMMANDS : PAGE,
  }),
);
