import { zipSync } from 'fflate';
import type { Result } from '../../result.js';
import { blocksOf, shapeOf } from './blocks.js';
import { FORMAT_VERSION, recordOf } from './variables.js';

/** The magic string, version 1.0, and room for the header's length. */
const PREAMBLE = '\x93NUMPY\x01\x00\0\0';
const ALIGNMENT = 64;

function npy(type: string, shape: readonly number[], data: ArrayBufferView): Uint8Array {
  const header = `${PREAMBLE}{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.map((n) => `${n},`).join('')})}`;
  const start = ALIGNMENT * Math.ceil((header.length + 1) / ALIGNMENT);
  const bytes = new Uint8Array(start + data.byteLength);
  bytes.set(Array.from(`${header.padEnd(start - 1)}\n`, (character) => character.charCodeAt(0)));
  new DataView(bytes.buffer).setUint16(PREAMBLE.length - 2, start - PREAMBLE.length, true);
  bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), start);
  return bytes;
}

/** As UTF-32, which loads without pickle. */
function npyText(text: string): Uint8Array {
  const points = Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0);
  return npy(`<U${points.length}`, [], points);
}

/** A result as an archive for `numpy.load`. */
export function encodeNpz(result: Result): Uint8Array {
  const { projection } = result;
  const files: Record<string, Uint8Array> = {
    'flexwave_format.npy': npy('<i4', [], Int32Array.of(FORMAT_VERSION)),
  };
  const units: Record<string, string> = {};
  for (const block of blocksOf(result)) {
    const { axes, positions = [], variables } = block;
    for (const { name, values } of [...axes, ...positions])
      files[`${name}.npy`] = npy('<f8', [values.length], values);
    for (const variable of variables)
      files[`${variable.name}.npy`] = npy(
        variable.complex ? '<c16' : '<f8',
        shapeOf(block),
        variable.values(),
      );
    for (const array of [...axes, ...positions, ...variables]) units[array.name] = array.units;
  }
  const texts = {
    ...recordOf(result),
    units: JSON.stringify(units),
    ...(projection && { projection: JSON.stringify(projection) }),
  };
  for (const [name, text] of Object.entries(texts)) files[`${name}.npy`] = npyText(text);
  // Deflate gains little on float64 waves.
  return zipSync(files, { level: 0 });
}
