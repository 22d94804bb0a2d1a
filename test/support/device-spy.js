/** Runs first in a page or a worker. `heldOnDevices()` then counts what WebGPU gave out and was not destroyed. */
{
  const held = new Map();
  const wrap = (type, method, after) => {
    const original = type.prototype[method];
    type.prototype[method] = function (...parts) {
      const made = original.apply(this, parts);
      after(this, made);
      return made;
    };
  };
  wrap(GPUDevice, 'createBuffer', (device, buffer) => held.set(buffer, { device, bytes: buffer.size }));
  wrap(GPUDevice, 'createTexture', (device, texture) => {
    const texels = texture.width * texture.height * texture.depthOrArrayLayers * texture.sampleCount;
    held.set(texture, { device, bytes: 4 * texels });
  });
  for (const type of [GPUBuffer, GPUTexture]) wrap(type, 'destroy', (resource) => held.delete(resource));
  wrap(GPUDevice, 'destroy', (destroyed) =>
    held.forEach(({ device }, resource) => device === destroyed && held.delete(resource)),
  );
  globalThis.heldOnDevices = () => ({
    resources: held.size,
    bytes: [...held.values()].reduce((sum, { bytes }) => sum + bytes, 0),
  });
}
