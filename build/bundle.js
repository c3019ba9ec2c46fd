/**
 * Joins the compiled modules of the command into a few files in dist/bin. Node spends about a millisecond on each
 * module that it loads, and a run needs several hundred, so this halves the time to start.
 *
 * Workers, child processes and the API use the modules as tsc wrote them.
 */
import { readFile, rm } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const outdir = join(root, 'dist', 'bin');
const { dependencies, optionalDependencies } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));

/** Every start needs these. The other packages load when they are first used, from where npm put them. */
const BUNDLED_PACKAGES = ['yargs', 'valibot', 'jsonc-parser'];

/** A module finds its neighbours through `import.meta.url`, so that must still name the place it came from. */
const keepModuleUrls = {
  name: 'keep-module-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.m?js$/ }, async ({ path }) => {
      const origin = JSON.stringify(relative(outdir, path).replaceAll(sep, '/'));
      const source = await readFile(path, 'utf8');
      return { contents: source.replaceAll('import.meta.url', `new URL(${origin}, import.meta.url).href`) };
    });
  },
};

await rm(outdir, { recursive: true, force: true });
await build({
  entryPoints: { halfblock: join(root, 'dist', 'cli', 'main.js') },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  external: Object.keys({ ...dependencies, ...optionalDependencies }).filter(
    (name) => !BUNDLED_PACKAGES.includes(name),
  ),
  plugins: [keepModuleUrls],
  logLevel: 'warning',
});
