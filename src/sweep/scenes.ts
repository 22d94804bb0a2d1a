import { InputError } from '../errors.js';
import type { Ice } from '../ice/ice.js';
import { remembered } from '../ice/remembered.js';
import type { Platform } from '../platform.js';
import { checkProblem } from '../problem/schema.js';
import { excitationOf, type Load } from '../solve/excitation.js';
import type { SolveOptions } from '../solve/options.js';
import { iceOf, sceneOf } from '../solve/prepare.js';
import type { Scene } from '../solve/scene.js';
import { endsOf, isExcitationKey } from './axes.js';
import { problemWith, type Study } from './study.js';

type Values = Readonly<Record<string, number>>;

/** The water's density turns a freeboard into a thickness. */
const isIceKey = (key: string): boolean => key.startsWith('ice.') || key === 'water.density';
const isMapKey = (key: string): boolean => /^ice\.(map|materialMaps)\./.test(key);

/** The ice cannot be loaded, whatever the varied keys are. */
export class UnusableIce extends InputError {}

/** Makes each row's scene, and shares with the last row's whatever their values leave the same. */
export class Scenes {
  private ice?: { readonly values: string; readonly ice: Ice };
  private last?: { readonly values: string; readonly scene: Scene; readonly loads: readonly Load[] };

  constructor(
    private readonly platform: Platform,
    private readonly study: Study,
    private readonly options: SolveOptions,
  ) {}

  /** With the loads at the ends of the forcing's ranges: one grid that holds those serves every row between. */
  async at(values: Values): Promise<{ scene: Scene; loads: readonly Load[] }> {
    const problem = checkProblem(problemWith(this.study.problem, values));
    const valuesOf = (counts: (key: string) => boolean): string =>
      Object.entries(values)
        .filter(([key]) => counts(key))
        .join();
    const [ofIce, ofEquation] = [valuesOf(isIceKey), valuesOf((key) => !isExcitationKey(key))];
    if (this.last?.values === ofEquation)
      return { scene: { ...this.last.scene, problem }, loads: this.last.loads };
    if (this.ice?.values !== ofIce) {
      const ice = await iceOf(this.platform, problem, this.options).catch((error: unknown) => {
        const { map, materialMaps } = problem.ice;
        const hasFixedMap = (map ?? materialMaps) && !Object.keys(values).some(isMapKey);
        throw hasFixedMap && !this.ice && error instanceof InputError
          ? new UnusableIce(error.message)
          : error;
      });
      const materials = Object.entries(ice.materials).map(
        ([name, shape]) => [name, remembered(shape)] as const,
      );
      this.ice = {
        values: ofIce,
        ice: { ...ice, shape: remembered(ice.shape), materials: Object.fromEntries(materials) },
      };
    }
    const scene = sceneOf(problem, this.ice.ice);
    this.last = { values: ofEquation, scene, loads: this.outermostLoads(scene, values) };
    return this.last;
  }

  private outermostLoads({ physics }: Scene, values: Values): Load[] {
    let corners = [values];
    for (const axis of this.study.axes.filter(({ key }) => key.startsWith('forcing.')))
      corners = corners.flatMap((corner) => endsOf(axis).map((value) => ({ ...corner, [axis.key]: value })));
    return corners.flatMap(
      (corner) => excitationOf(checkProblem(problemWith(this.study.problem, corner)).forcing, physics).loads,
    );
  }
}
