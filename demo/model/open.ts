import { InputError, parseProblem, type Problem } from '../../src/index.js';
import { sourceOf } from '../../src/io/read/bytes.js';
import { isProblemFile } from '../../src/problem/recognise.js';
import { DEFAULT_DISPLAY } from './scene.js';
import type { Scene } from './types.js';

/** For a map dropped alone, in s: a swell long enough for an ice shelf. */
const MAP_PERIOD = 20;
/** Just over the library's limit, so that it refuses a huge file without that being read. */
const MOST_PROBLEM_BYTES = 33 * 2 ** 20;

const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** A dropped file has no folder, so the problem's map is matched by its name alone. */
function mapFor({ ice }: Problem, name: string, dropped: File | undefined, current: Scene): Scene['files'] {
  if (!ice.map) {
    if (dropped) throw new InputError(`${name} names no map. Drop it or ${dropped.name} alone.`);
    return {};
  }
  const wanted = baseName(ice.map.file);
  const atHand = dropped ? [[dropped.name, dropped] as const] : Object.entries(current.files);
  const map = atHand.find(([path]) => baseName(path) === wanted)?.[1];
  if (!map) throw new InputError(`${name} needs the map ${wanted}. Drop the two files together.`);
  return { [ice.map.file]: map };
}

/** The scene of a problem file, a map, or one of each. The map itself is not read yet. */
export async function sceneFromFiles(files: readonly File[], current: Scene): Promise<Scene> {
  const kinds = await Promise.all(files.map((file) => isProblemFile(sourceOf(file.name, file)))).catch(() => {
    throw new InputError('What was dropped cannot be read. Drop files, not a folder.');
  });
  const [problems, maps] = [true, false].map((kind) => files.filter((_, at) => kinds[at] === kind));
  if (files.length === 0 || problems.length > 1 || maps.length > 1) {
    throw new InputError('Drop one problem file, one thickness map, or one of each.');
  }
  const [file, map] = [problems.at(0), maps.at(0)];
  const problem: Problem = file
    ? parseProblem(new Uint8Array(await file.slice(0, MOST_PROBLEM_BYTES).arrayBuffer()), file.name)
    : { wave: { period: MAP_PERIOD }, ice: { map: { file: maps[0].name } } };
  return {
    problem,
    files: mapFor(problem, (file ?? maps[0]).name, map, current),
    resolution: 'auto',
    backend: current.backend,
    display: { ...DEFAULT_DISPLAY, view: current.display.view },
  };
}
