/** A link's hash is `#v1=` and then the scene as JSON, deflated, in base64url. */
import { InputError, parseProblem } from '../../src/index.js';
import { gallery } from './gallery.js';
import { BACKENDS, FIELDS, PARTS, QUANTITIES, RESOLUTIONS, VIEWS, type Scene } from './types.js';

const VERSION = 1;
/** In characters: what mail and chat programs pass on whole. */
const LONGEST_HASH = 16_000;
const MOST_JSON_BYTES = 2 ** 19;

export interface Link {
  /** Empty where no link can hold the scene. */
  readonly hash: string;
  /** Why not, for the user. */
  readonly caveat?: string;
}

const damaged = (cause: string): InputError => new InputError(`This link cannot be opened: ${cause}.`);

/** Stops at `MOST_JSON_BYTES`, however far the input would inflate. */
async function inflated(bytes: BlobPart): Promise<string> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= MOST_JSON_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks).text();
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw damaged('its scene is too large');
}

/** A problem's `sweep` is left out where the link would be too long with it. */
export async function linkOf(scene: Scene): Promise<Link> {
  const link = await wholeLinkOf(scene);
  const { sweep, ...problem } = scene.problem;
  return link.caveat && sweep ? wholeLinkOf({ ...scene, problem }) : link;
}

async function wholeLinkOf({ origin, problem, resolution, backend, display }: Scene): Promise<Link> {
  if (problem.ice.map) {
    const caveat = `A link cannot hold the map ${problem.ice.map.file}. Save the problem, and send it with the map.`;
    return { hash: '', caveat };
  }
  const tooLarge = {
    hash: '',
    caveat: 'This scene is too large for a link. Save the problem, and send that.',
  };
  const { view, quantity, field, part } = display;
  const json = new TextEncoder().encode(
    JSON.stringify({ origin, problem, resolution, backend, view, quantity, field, part }),
  );
  if (json.length > MOST_JSON_BYTES) return tooLarge;
  // Unlike raw deflate, this form has a checksum, so a mangled link cannot pass for another scene.
  const packed = await new Response(
    new Blob([json]).stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  const hash = `#v${VERSION}=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  return hash.length > LONGEST_HASH ? tooLarge : { hash };
}

async function unpack(payload: string): Promise<Record<string, unknown>> {
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (each) =>
      each.charCodeAt(0),
    );
    return { ...(JSON.parse(await inflated(bytes)) as object) };
  } catch (error) {
    throw error instanceof InputError ? error : damaged('it is damaged or cut short. Copy the whole of it');
  }
}

/** The scene in a URL's hash, or none if the hash is empty. Rejects a bad one with an `InputError`. */
export async function sceneFromLink(hash: string): Promise<Scene | undefined> {
  if (hash === '' || hash === '#') return undefined;
  if (hash.length > LONGEST_HASH) throw damaged('it is too long');
  const [, version, payload] = /^#?v(\d{1,6})=(.*)$/.exec(hash) ?? [];
  if (!version) throw damaged('it holds no scene');
  if (Number(version) !== VERSION)
    throw damaged(`it is of version ${version}, and this page reads version ${VERSION}`);
  const saved = await unpack(payload);
  const choice = <T>(key: string, choices: readonly T[]): T => {
    const found = choices.find((each) => each === saved[key]);
    if (found === undefined) throw damaged(`its ${key} is none of ${choices.join(', ')}`);
    return found;
  };
  const problem = parseProblem(JSON.stringify(saved.problem ?? null), "The link's problem");
  if (problem.ice.map) throw damaged('it names a map, which a link cannot hold');
  return {
    origin: gallery.find(({ name }) => name === saved.origin)?.name,
    problem,
    files: {},
    resolution: choice('resolution', RESOLUTIONS),
    backend: choice('backend', BACKENDS),
    display: {
      view: choice('view', VIEWS),
      quantity: choice('quantity', QUANTITIES),
      field: choice('field', FIELDS),
      part: choice('part', PARTS),
    },
  };
}
