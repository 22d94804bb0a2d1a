import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { boundImports } from './test/support/bound-imports.js';

/** Where the long files are. They start first, so that no worker is left alone with one at the end. */
const SLOWEST = ['install', 'demo', 'browser', 'slurm', 'solve', 'cli'];

function rank({ moduleId }: TestSpecification): number {
  const place = SLOWEST.findIndex((folder) => moduleId.includes(`/test/${folder}/`));
  return place < 0 ? SLOWEST.length : place;
}

class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  plugins: [boundImports],
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    sequence: { sequencer: SlowestFirst },
  },
});
