import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../src/errors.js';
import { readText } from '../../../../src/io/read/text/reader.js';
import { seededRandom } from '../../../support/random.js';
import { dataPath, hasData } from '../../../support/shared-data.js';
import { ESRI, lines, MAP, MATRIX, read, ROWS, TABLE } from './support.js';

const SAVED = {
  clean: (text) => text,
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'a code page': (text) => Buffer.from(`Relevé à 66° S\n${text}`, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replace(/[, ]/g, '\t'),
  'aligned columns': (text) => text.replace(/[, ]/g, '   '),
  'semicolons and decimal commas': (text) => text.replace(/[, ]/g, ';').replaceAll('.', ','),
  'spaces and decimal commas': (text) => text.replaceAll(',', ' ').replaceAll('.', ','),
  'a title': (text) => `Survey 2024, second leg of 3\n\n${text}`,
  comments: (text) => `# 1 2 3\n${text.replaceAll('\n', ' # checked\n% 4,5,6\n')}`,
  'empty rows': (text) => text.replaceAll('\n', '\n\n  \n'),
  'full-width characters': (text) =>
    text.replace(/[!-~]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0)),
  capitals: (text) => text.toUpperCase(),
  NA: (text) => text.replace('NaN', 'NA'),
  '-9999': (text) => text.replace('NaN', '-9999.0'),
  'quoted cells': (text) => text.replace(/[^, \n]+/g, '"$&"'),
  'grouped thousands': (text) => text.replace('1234.5', '"1,234.5"'),
};

describe.each([
  ['a table', TABLE, MAP],
  ['a table without a header', lines(ROWS), MAP],
  ['an ESRI grid', ESRI, MAP],
  ['a matrix', MATRIX, { ...MAP, x0: 0, y0: 0, dx: 30, dy: 30 }],
])('%s', (_, text, map) => {
  it.each(Object.keys(SAVED))('gives the map it was written from, saved with: %s', async (how) => {
    expect((await read(SAVED[how](text), { spacing: 30 })).map).toEqual(map);
  });

  it('reads or refuses 400 damaged copies, and never crashes', async () => {
    const next = seededRandom(text.length);
    const below = (count) => Math.floor(next() * count);
    const pieces = [...',;\t\n "#.-e\0é', '', '1e999', '1e-320', '1e29', '99999999', 'NaN', 'x', 'ncols 2\n'];
    let refused = 0;
    for (let trial = 0; trial < 400; trial++) {
      let damaged = text;
      for (let edit = below(4); edit >= 0; edit--) {
        const at = below(damaged.length);
        damaged = damaged.slice(0, at) + pieces[below(pieces.length)] + damaged.slice(at + below(5));
      }
      const result = await read(damaged).catch((error) => error);
      if (result instanceof InputError) refused++;
      else
        expect(
          [result.x0, result.y0, result.dx, result.dy].every(Number.isFinite),
          `${damaged}${result.stack}`,
        ).toBe(true);
    }
    expect(refused).toBeGreaterThan(40);
    expect(refused).toBeLessThan(400);
  });
});

describe('headers', () => {
  it.each([
    ['X (km),Y (km),Ice thickness (cm)', ','],
    ['x [km] y [km] h [cm]', ' '],
    ['# easting_km, northing_km, thickness_cm', ' '],
    ['x;y;Dicke\nkm;km;cm', ';'],
  ])('take units from %j', async (header, delimiter) => {
    const raster = await read(`${header}\n${lines(ROWS, delimiter)}`);
    expect(raster).toMatchObject({ map: MAP, coordinateUnits: 'km', units: 'cm' });
  });

  it('bring unlike coordinates to metres', async () => {
    const raster = await read(`x (km),y (m),h\n${lines(ROWS)}`);
    expect(raster).toMatchObject({ x0: -1e6, y0: 2500, coordinateUnits: 'm' });
  });

  it('place columns in any order, among labels, and choose by variable', async () => {
    const rows = ROWS.map(([x, y, h], k) => [`"site ${k}, north"`, 7, h, y, '2024-01-02', x]);
    const text = `site,thickness_error,thickness,y,date,x\n${lines(rows.toReversed())}`;
    expect((await read(text)).map).toEqual(MAP);
    expect((await read(text, { variable: 'Thickness_Error' })).values).toEqual(Array(12).fill(7));
  });

  it('flag degrees, and join a survey across 180°', async () => {
    const raster = await read('lat,lon,h\n-78,179.5,1\n-78,-179.5,2\n-77,179.5,3\n-77,-179.5,4\n');
    expect(raster).toMatchObject({
      coordinateUnits: 'degrees',
      x0: -180.5,
      dx: 1,
      y0: -78,
      values: [1, 2, 3, 4],
    });
  });
});

it('leaves a matrix without spacing unscaled', async () => {
  expect(await read(MATRIX)).toMatchObject({ unscaled: true, dx: 1 });
});

it('takes a failed formula for a missing value, not a comment', async () => {
  expect((await read(MATRIX.replace('1.5', '#DIV/0!'))).values).toEqual(MAP.values.with(0, NaN));
});

it('reads ESRI rows wrapped anywhere', async () => {
  expect((await read(ESRI.replace('10.5 ', '10.5\n').replace('8.75\n', '8.75 '))).map).toEqual(MAP);
});

it.each([
  [
    'three bare columns',
    '1.1 2.7 3\n4.3 5.2 6\n7.9 1.4 9\n2.2 9.1 1\n',
    /line 1: .*table of points or a matrix/,
  ],
  ['1,234', 'x\ty\th\n0\t0\t1,234\n1\t0\t2\n', /line 2: "1,234" may mean 1.234 or 1234/],
  ['mixed decimal marks', 'x;y;h\n0;0;1,5\n1;0;2.5\n', /line 3: "2.5" does not fit/],
  ['commas used twice over', 'x,y,h\n0,0,1,5\n1,0,2,5\n', /line 2: .*header on line 1/],
  ['a word in the first row', TABLE.replace('1.5', 'thin'), /line 2: "thin" is not a number/],
  ['a short row', `${TABLE}5,6`, /line 14: this row has 2 cells/],
  ['a ragged matrix', `${MATRIX}1,2\n`, /line 4: this row has 2 cells/],
  ['a matrix with labels', `0,1,2,3\n${MATRIX}`, /line 1: .*labels/],
  ['unknown columns', `a,b,c,d\n${MATRIX}`, /line 1: no columns are named/],
  ['two candidates', `x,y,a,b\n${MATRIX}`, /one of "a", "b"/],
  ['unknown units', TABLE.replace('x', 'x (furlong)'), /units of "x \(furlong\)"/],
  ['metres named as degrees', TABLE.replace('x,y', 'lon,lat'), /line 2: .*not on Earth/],
  ['one survey line', 'x,y,h\n0,0,1\n1,1,2\n2,2,3\n', /along one line/],
  ['a header that lies', ESRI.replace('ncols 4', 'ncols 4000000000'), /too short/],
  ['a truncated grid', ESRI.slice(0, -7), /only 11 of/],
  ['a grid that runs on', `${ESRI}1\n`, /line 11: .*past the 4 × 3/],
  ['prose', 'Dear all,\nthe map follows.\n', /no rows of numbers/],
])('names the cause for %s', async (_, text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

it.each([
  ['a file', 2 ** 31, /at most 512 MiB/, 1],
  ['a line', 2 ** 28, /line 1 is over/, 9],
])('refuses %s past the limit without reading on', async (_, size, message, most) => {
  let reads = 0;
  const source = { name: 'big.txt', size, read: async (_, length) => (reads++, Buffer.alloc(length, '1 ')) };
  await expect(readText(source, {})).rejects.toThrow(message);
  expect(reads).toBeLessThanOrEqual(most);
});

it.skipIf(!hasData)('reads the public ESRI grids as GDAL does', async () => {
  const grids = [];
  JSON.parse(readFileSync(dataPath('manifest.json'), 'utf8'), (_, value) => {
    if (value?.file?.endsWith?.('.asc')) grids.push(value);
    return value;
  });
  expect(grids).toHaveLength(3);
  for (const { file, expected } of grids) {
    const { map } = await read(readFileSync(dataPath(file)));
    const { nx, ny, dx, dy, sw_centre_x: x0, sw_centre_y: y0 } = expected;
    expect(map).toMatchObject({ nx, ny, dx, dy, x0, y0 });
    expect(map.values.reduce((a, b) => a + b) / (nx * ny)).toBeCloseTo(expected.mean, 9);
    for (const probe of expected.probes)
      expect(map.values[probe.j_from_south * nx + probe.i_from_west]).toBe(probe.value);
  }
});
