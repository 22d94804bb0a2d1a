import { mat4d, vec3d, vec4d } from 'wgpu-matrix';
import { Camera } from './camera.js';
import { clamp, middleOf, sizeOf, span, type Pixel } from './geometry.js';
import type { Point } from './types.js';

const FIELD_OF_VIEW = 0.55;
const HOME = { azimuth: -1.95, pitch: 0.68 };
const PITCH_RANGE = [0.15, 1.55] as const;
const RADIANS_PER_PIXEL = 0.006;

/** Circles its target. Its space has the target at the origin, and the region's longer side as the unit. */
export class OrbitCamera extends Camera {
  private azimuth = HOME.azimuth;
  private pitch = HOME.pitch;

  get eye(): [number, number, number] {
    const { frame, region, azimuth, pitch } = this;
    const radius = Math.hypot(span(region.x), span(region.y)) / sizeOf(region) / 2;
    const fit = Math.max(0.84, (1.22 * frame.height) / frame.width);
    const range = (fit * radius) / Math.tan(FIELD_OF_VIEW / 2) / this.zoom;
    const level = range * Math.cos(pitch);
    return [level * Math.cos(azimuth), level * Math.sin(azimuth), range * Math.sin(pitch)];
  }

  /** From the camera's space to the frame's clip space. */
  get matrix(): Float64Array {
    const { frame, eye } = this;
    const lens = mat4d.perspective(FIELD_OF_VIEW, frame.width / frame.height, vec3d.length(eye) / 20, 20);
    // Perspective enlarges the near half, so the picture moves up to look centred, and clear of the colour bar.
    const lift = mat4d.translation([-0.06, 0.12, 0]);
    return mat4d.multiply(mat4d.multiply(lift, lens), mat4d.lookAt(eye, [0, 0, 0], [0, 0, 1]));
  }

  toScreen([x, y]: Point): Pixel | undefined {
    const [[east, north], size, [left, top]] = [this.target, sizeOf(this.region), middleOf(this.frame)];
    const [u, v, , w] = vec4d.transformMat4([(x - east) / size, (y - north) / size, 0, 1], this.matrix);
    return w > 0
      ? [left + (u / w) * (this.frame.width / 2), top - (v / w) * (this.frame.height / 2)]
      : undefined;
  }

  toWorld([x, y]: Pixel): Point | undefined {
    const [[east, north], size, [left, top]] = [this.target, sizeOf(this.region), middleOf(this.frame)];
    const clip = [(2 * (x - left)) / this.frame.width, (2 * (top - y)) / this.frame.height, 0.5];
    const { eye } = this;
    const ray = vec3d.subtract(vec3d.transformMat4(clip, mat4d.inverse(this.matrix)), eye);
    if (ray[2] >= 0) return undefined;
    const [u, v] = vec3d.addScaled(eye, ray, -eye[2] / ray[2]);
    return [east + u * size, north + v * size];
  }

  override drag(from: Pixel, to: Pixel): void {
    this.azimuth -= (to[0] - from[0]) * RADIANS_PER_PIXEL;
    this.pitch = clamp(this.pitch + (to[1] - from[1]) * RADIANS_PER_PIXEL, PITCH_RANGE);
  }

  override reset(): void {
    super.reset();
    this.azimuth = HOME.azimuth;
    this.pitch = HOME.pitch;
  }
}
