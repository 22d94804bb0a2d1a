import { readFileSync, realpathSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { installedBrowsers } from '../../src/node/chromium-files.js';
import { findSwiftShader } from '../../src/node/software-adapter.js';

const libraryOf = (manifest) =>
  join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).ICD.library_path);

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('finding SwiftShader', () => {
  it("takes an installed browser's before the packaged one", () => {
    const folders = installedBrowsers().map((path) => dirname(realpathSync(path)));
    expect(folders).toContain(dirname(findSwiftShader()));
  });

  it('unpacks the packaged one where there is no browser', () => {
    const manifest = findSwiftShader([]);
    expect(manifest).toMatch(/flexwave\/swiftshader-\d+\//);
    expect(existsSync(libraryOf(manifest))).toBe(true);
  });
});
