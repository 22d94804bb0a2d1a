import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const folder = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})(/|\\.js$)`, message });
const oneWay = (...names) => folder(names, 'Imports go one way: demo, bench → src → host → shaders.');
const NODE_ONLY = 'Node-only code stays in src/cli, src/node and bench/node.';
const browserSafe = [{ regex: '^(node:|webgpu$)|^\\.\\.?/(.*/)?(node|cli)(/|\\.js$)', message: NODE_ONLY }];

/** Bans these patterns in static and dynamic imports alike. */
const restrict = (files, patterns) => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': [
      'error',
      ...patterns.map(({ regex, message }) => ({
        selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
        message,
      })),
    ],
  },
});

export default defineConfig(
  { ignores: ['dist', 'host/cpu/generated'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{src,host,bench,demo}/**/*.ts'],
    ignores: ['host/cpu/assembly/**'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // AssemblyScript takes its @inline decorator only on methods, if Prettier is to parse it.
  { files: ['host/cpu/assembly/**'], rules: { '@typescript-eslint/no-extraneous-class': 'off' } },
  restrict(['host/**/*.ts'], [oneWay('src', 'demo', 'bench', 'test'), ...browserSafe]),
  restrict(['src/**/*.ts'], [oneWay('demo', 'bench', 'test'), ...browserSafe]),
  restrict(['src/cli/**', 'src/node/**', 'src/node.ts'], [oneWay('demo', 'bench', 'test')]),
  restrict(['demo/**/*.ts'], [oneWay('host', 'shaders', 'bench', 'test'), ...browserSafe]),
  restrict(['demo/vite.config.ts'], [oneWay('host', 'shaders', 'test')]),
  restrict(['bench/**/*.ts'], [oneWay('demo'), ...browserSafe]),
  restrict(['bench/node/**'], [oneWay('demo')]),
);
