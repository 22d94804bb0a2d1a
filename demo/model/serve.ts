import { encode, type Result } from '../../src/index.js';
import { failureOf, type Answers, type News, type Reply, type Request, type Task } from './protocol.js';
import { planScene } from './resolution.js';
import { Session } from './session.js';

/** Each once, since arrays may share a buffer. */
function buffersOf({ fields, window, sections = [], farField }: Result): Transferable[] {
  const arrays = [fields, window, farField, ...sections].flatMap((group): unknown[] =>
    Object.values(group ?? {}),
  );
  const buffers = arrays.flatMap((array) =>
    array instanceof Float64Array && array.buffer instanceof ArrayBuffer ? [array.buffer] : [],
  );
  return [...new Set(buffers)];
}

/** The worker's side: returns the handler of requests. Fields are handed over, not copied. */
export function serve(
  post: (reply: Reply, transfer: Transferable[]) => void,
  session = new Session(),
): (request: Request) => Promise<void> {
  const running = new Map<number, AbortController>();

  const perform = async (task: Task, id: number, signal: AbortSignal): Promise<Answers[keyof Answers]> => {
    if (task.type === 'plan') return (await planScene(task.scene)).plan;
    if (task.type === 'encode') {
      return new Blob([(await encode(task.result, 'nc')) as BlobPart], { type: 'application/x-netcdf' });
    }
    const tell = (news: News): void =>
      post({ ...news, id }, news.type === 'preview' ? buffersOf(news.result) : []);
    if (task.type === 'solve') return session.solve({ ...task, signal, tell });
    await session.sweep({ ...task, signal, tell });
    return 'finished';
  };

  return async (request) => {
    const { id } = request;
    if (request.type === 'cancel') return running.get(id)?.abort();
    const controller = new AbortController();
    running.set(id, controller);
    try {
      const answer = await perform(request, id, controller.signal);
      const transfer = request.type === 'solve' ? buffersOf(answer as Result) : [];
      post({ type: 'done', id, answer, usage: session.usage }, transfer);
    } catch (error) {
      post({ type: 'failed', id, failure: failureOf(error), usage: session.usage }, []);
    } finally {
      running.delete(id);
    }
  };
}
