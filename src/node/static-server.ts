import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

export const LOOPBACK = '127.0.0.1';

/** Shared memory, and so the CPU back end's threads, needs a cross-origin isolated page. */
export const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export interface StaticServer {
  /** Ends in a slash. */
  readonly address: string;
  close(): Promise<void>;
}

/** Serves the files in `directory` to this machine alone. Port 0 takes any free port. */
export async function serveFiles(
  directory: string,
  port: number,
  { isolated = true } = {},
): Promise<StaticServer> {
  const headers = new Map(isolated ? Object.entries(ISOLATION_HEADERS) : []);
  // With `dev`, files are looked up for each request and browsers revalidate, so a rebuild shows at once.
  const send = sirv(directory, { dev: true, etag: true });
  const server = createServer((request, response) => send(request, response.setHeaders(headers)));
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: async () => {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
