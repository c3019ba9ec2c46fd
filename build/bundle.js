/**
 * Joins the compiled modules of the command into one script in dist/bin, and stores V8's bytecode beside it. Finding,
 * parsing and compiling several hundred modules would otherwise be most of the time to start.
 *
 * The server starts a thread for each player, and those run the same script. Other workers, child processes and the API
 * use the modules as tsc wrote them.
 */
import { execFileSync } from 'node:child_process';
import { chmod, copyFile, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const outdir = join(root, 'dist', 'bin');
const { dependencies, optionalDependencies } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));

/** Most starts need these. The other packages load when they are first used, from where npm put them. */
const BUNDLED_PACKAGES = ['yargs', 'valibot', 'jsonc-parser', 'fflate', 'fast-png', 'get-east-asian-width'];

const ENTRY = `export { runCommandLine } from './command-line.js';
export const runGameThread = () => import('./serve/game/main.js');`;

const relocate = {
  name: 'relocate',
  setup({ onLoad }) {
    onLoad({ filter: /\.m?js$/ }, async ({ path }) => {
      const origin = JSON.stringify(relative(outdir, path).replaceAll(sep, '/'));
      const contents = (await readFile(path, 'utf8'))
        .replace("new URL('game/main.js', import.meta.url)", "new URL('game-thread.js', bundleUrl)")
        // A module finds its neighbours through `import.meta.url`, so that must still name the place it came from.
        .replaceAll('import.meta.url', `new URL(${origin}, bundleUrl).href`)
        .replaceAll(/\blibrary\('([^']+)'\)/g, (call, name) =>
          BUNDLED_PACKAGES.includes(name) ? `require('${name}')` : call,
        );
      return { contents };
    });
  },
};

await rm(outdir, { recursive: true, force: true });
const { outputFiles } = await build({
  stdin: { contents: ENTRY, resolveDir: join(root, 'dist', 'cli') },
  outfile: join(outdir, 'command.js'),
  write: false,
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20.19',
  // A script that is compiled from stored bytecode cannot call `import()`.
  supported: { 'dynamic-import': false },
  banner: { js: '(function (module, require, bundleUrl) {"use strict";' },
  footer: { js: '})' },
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  legalComments: 'inline',
  external: Object.keys({ ...dependencies, ...optionalDependencies }).filter(
    (name) => !BUNDLED_PACKAGES.includes(name),
  ),
  plugins: [relocate],
  logLevel: 'warning',
});
// esbuild leaves regular expressions as they are, and one wide character makes each thread hold the source at twice its size.
const source = outputFiles[0].text.replace(
  /[^\0-\x7f]/g,
  (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
);
await mkdir(outdir);
await writeFile(outputFiles[0].path, source);
await writeFile(join(outdir, 'package.json'), '{ "type": "commonjs" }\n');
await writeFile(join(outdir, 'game-thread.js'), "require('./halfblock.js').runGameThread();\n");
await copyFile(join(root, 'build', 'launcher.cjs'), join(outdir, 'halfblock.js'));
await chmod(join(outdir, 'halfblock.js'), 0o755);
execFileSync(process.execPath, [join(root, 'build', 'store-bytecode.js')], { stdio: ['ignore', 'ignore', 'inherit'] });
