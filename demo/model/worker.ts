import type { Request } from './protocol.js';
import { serve } from './serve.js';

const handle = serve((reply, transfer) => self.postMessage(reply, { transfer }));
self.onmessage = ({ data }: MessageEvent<Request>): void => void handle(data);
