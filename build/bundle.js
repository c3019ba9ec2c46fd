/**
 * Joins the compiled modules of the command into one script in dist/bin, and stores V8's bytecode beside it. Finding,
 * parsing and compiling several hundred modules would otherwise be most of the time to start.
 *
 * The server's thread for each player is joined apart, in pieces, so that it holds only its own game's system. Other
 * workers, child processes and the API use the modules as tsc wrote them.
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
const BUNDLED_PACKAGES = [
  'yargs',
  'valibot',
  'jsonc-parser',
  'fflate',
  'fast-png',
  'get-east-asian-width',
  'color-name',
];

/** A module finds its neighbours through `import.meta.url`, so that must still name the place it came from. */
function relocate(bundleUrl, adapt = (source) => source) {
  return {
    name: 'relocate',
    setup({ onLoad }) {
      onLoad({ filter: /\.m?js$/ }, async ({ path }) => {
        const origin = JSON.stringify(relative(outdir, path).replaceAll(sep, '/'));
        const source = adapt(await readFile(path, 'utf8'));
        return { contents: source.replaceAll('import.meta.url', `new URL(${origin}, ${bundleUrl}).href`) };
      });
    },
  };
}

function adaptToCommand(source) {
  return source
    .replace("new URL('game/main.js', import.meta.url)", "new URL('game-thread.mjs', bundleUrl)")
    .replaceAll(/\blibrary\('([^']+)'\)/g, (call, name) =>
      BUNDLED_PACKAGES.includes(name) ? `require('${name}')` : call,
    );
}

/** esbuild leaves regular expressions as they are, and with one wide character V8 holds a source at twice its size. */
function inAscii(source) {
  return source.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function bundle(options) {
  const { outputFiles } = await build({
    outdir,
    write: false,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    mainFields: ['module', 'main'],
    minifyWhitespace: true,
    legalComments: 'inline',
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter(
      (name) => !BUNDLED_PACKAGES.includes(name),
    ),
    logLevel: 'warning',
    ...options,
  });
  for (const { path, text } of outputFiles) await writeFile(path, inAscii(text));
}

await rm(outdir, { recursive: true, force: true });
await mkdir(outdir);
await bundle({
  entryPoints: { command: join(root, 'dist', 'cli', 'command-line.js') },
  format: 'cjs',
  // A script that is compiled from stored bytecode cannot call `import()`.
  supported: { 'dynamic-import': false },
  banner: { js: '(function (module, require, bundleUrl) {"use strict";' },
  footer: { js: '})' },
  plugins: [relocate('bundleUrl', adaptToCommand)],
});
await bundle({
  entryPoints: { 'game-thread': join(root, 'dist', 'cli', 'serve', 'game', 'main.js') },
  format: 'esm',
  splitting: true,
  chunkNames: 'game-[hash]',
  outExtension: { '.js': '.mjs' },
  plugins: [relocate('import.meta.url')],
});
await writeFile(join(outdir, 'package.json'), '{ "type": "commonjs" }\n');
await copyFile(join(root, 'build', 'launcher.cjs'), join(outdir, 'halfblock.js'));
await chmod(join(outdir, 'halfblock.js'), 0o755);
execFileSync(process.execPath, [join(root, 'build', 'store-bytecode.js')], { stdio: ['ignore', 'ignore', 'inherit'] });
