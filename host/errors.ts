/** The problem is too large for the memory or for the device's limits. */
export class CapacityError extends Error {
  override readonly name = 'CapacityError';
}

/** WebGPU is missing, or its device failed or was lost. */
export class DeviceError extends Error {
  override readonly name = 'DeviceError';
}

/** A pivot block of the sparse factorisation has no inverse in float32. */
export class SingularError extends Error {
  override readonly name = 'SingularError';
}
