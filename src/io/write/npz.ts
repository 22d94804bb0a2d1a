import { zipSync } from 'fflate';
import { shapeOf, type Contents } from './blocks.js';
import { FORMAT_VERSION } from './variables.js';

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

const realType = (values: ArrayBufferView): string => (values instanceof Int32Array ? '<i4' : '<f8');

/** An archive for `numpy.load`. */
export function encodeNpz({ record, blocks, projection }: Contents): Uint8Array {
  const files: Record<string, Uint8Array> = {
    'flexwave_format.npy': npy('<i4', [], Int32Array.of(FORMAT_VERSION)),
  };
  const units: Record<string, string> = {};
  for (const block of blocks) {
    const { axes, positions = [], variables } = block;
    for (const { name, values } of [...axes, ...positions])
      files[`${name}.npy`] = npy(realType(values), [values.length], values);
    for (const variable of variables) {
      const values = variable.values();
      files[`${variable.name}.npy`] = npy(
        variable.complex ? '<c16' : realType(values),
        shapeOf(block),
        values,
      );
    }
    for (const array of [...axes, ...positions, ...variables]) units[array.name] = array.units;
  }
  const texts = {
    ...record,
    units: JSON.stringify(units),
    ...(projection && { projection: JSON.stringify(projection) }),
  };
  for (const [name, text] of Object.entries(texts)) files[`${name}.npy`] = npyText(text);
  // Deflate gains little on float64 waves.
  return zipSync(files, { level: 0 });
}
