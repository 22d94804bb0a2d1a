import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { LOOPBACK, serveFiles, type StaticServer } from '../../node/static-server.js';
import { EXIT } from '../exit-status.js';
import { messageOf } from '../failure.js';
import { print, printError } from '../terminal.js';

/** Tried first, so that saved links keep working from one run to the next. */
const USUAL_PORT = 8642;

const PORT_FAULTS: Partial<Record<string, string>> = {
  EADDRINUSE: 'another program is using it',
  EACCES: 'this user may not open it',
};

function builtDemo(): string {
  const directory = join(createRequire(import.meta.url).resolve('flexwave/package.json'), '../dist/demo');
  if (!existsSync(join(directory, 'index.html')))
    throw new InputError(`The demo is missing from ${directory}. In a checkout, run "npm run build".`);
  return directory;
}

async function serveOn(directory: string, port: number): Promise<StaticServer> {
  try {
    return await serveFiles(directory, port);
  } catch (fault) {
    const cause = PORT_FAULTS[(fault as NodeJS.ErrnoException).code ?? ''] ?? messageOf(fault);
    throw new InputError(
      `Cannot serve on port ${port} of ${LOOPBACK}: ${cause}. Choose another with --port, or --port 0 for any free one.`,
    );
  }
}

export async function run({ port }: { readonly port?: number }): Promise<number> {
  const directory = builtDemo();
  const server = await (port === undefined
    ? serveOn(directory, USUAL_PORT).catch(() => serveOn(directory, 0))
    : serveOn(directory, port));
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  print(`The demo is at ${server.address}`);
  printError('Open it in a browser. Ctrl-C stops the server.');
  await stopped;
  await server.close();
  return EXIT.ok;
}
