// Compiles assembly/ into generated/kernels.ts. The modules are base64, so bundlers need no configuration.
import { Buffer } from 'node:buffer';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const directory = dirname(fileURLToPath(import.meta.url));
const FLAGS = '-O3 --noAssert --runtime stub --use abort= --importMemory --noExportMemory --enable simd';
const SHARED_FLAGS = '--enable threads --sharedMemory --maximumMemory 65536';

async function compile(flags) {
  let binary;
  const { error, stderr } = await asc.main(
    ['assembly/index.ts', '--baseDir', directory, '--outFile', 'kernels.wasm', ...flags.split(' ')],
    { writeFile: (name, contents) => void (name.endsWith('.wasm') && (binary = Buffer.from(contents))) },
  );
  if (error) throw new Error(`The kernels did not compile.\n${stderr.toString()}`, { cause: error });
  return binary;
}

const plain = await compile(FLAGS);
const shared = await compile(`${FLAGS} ${SHARED_FLAGS}`);
const names = WebAssembly.Module.exports(new WebAssembly.Module(plain)).map(({ name }) => name);

const target = join(directory, 'generated', 'kernels.ts');
mkdirSync(dirname(target), { recursive: true });
writeFileSync(
  `${target}.tmp`,
  `// Written by build-wasm.mjs.
export const KERNELS = ${JSON.stringify(names)} as const;
export const PLAIN_MODULE: string = '${plain.toString('base64')}';
export const SHARED_MODULE: string = '${shared.toString('base64')}';
`,
);
renameSync(`${target}.tmp`, target);
