import { reportFailure } from './failure.js';
import { createProgram } from './program.js';
import { flush, ignoreClosedPipes } from './terminal.js';

ignoreClosedPipes();
try {
  await createProgram().parseAsync();
} catch (fault) {
  process.exitCode = reportFailure(fault);
}
await flush();
// A WebGPU instance would keep the process alive.
process.exit();
