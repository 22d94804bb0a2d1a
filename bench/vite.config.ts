import { defineConfig, mergeConfig } from 'vite';
import { PAGE_CONFIG } from '../vite.page.js';

/** The page reads no map, and the NetCDF library would be nine tenths of it. */
const WITHOUT_NETCDF = { rollupOptions: { external: ['h5wasm'] } };
const PAGE = { worker: WITHOUT_NETCDF, build: { ...WITHOUT_NETCDF, outDir: '../dist/demo/bench' } };
const COMMAND_BUILD = {
  outDir: '../node_modules/.cache/flexwave-bench/node',
  license: false,
  rollupOptions: { output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' } },
};

/** The page or, with --ssr, a command. Both are bundled, as the library is for its users. */
export default defineConfig(({ isSsrBuild }) =>
  mergeConfig(PAGE_CONFIG, {
    root: import.meta.dirname,
    logLevel: 'warn',
    ...(isSsrBuild ? { build: COMMAND_BUILD } : PAGE),
  }),
);
