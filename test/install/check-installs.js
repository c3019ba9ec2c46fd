/**
 * Installs the committed tree in each of the three ways, outside the checkout, and uses the result. Each way is tried
 * either with or without the ALSA headers; `--all` tries each with both. It needs the npm registry, or npm's cache.
 */
import { ok, match, strictEqual } from 'node:assert';
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { spawnInTerminal } from '../helpers/terminal.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const GIT_URL = `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`;
const scratch = mkdtempSync(join(tmpdir(), 'halfblock-install-'));

async function run(cwd, [program, ...args], env) {
  const options = { cwd, env: { ...process.env, XDG_DATA_HOME: scratch, ...env }, maxBuffer: 1 << 26 };
  return (await promisify(execFile)(program, args, options)).stdout;
}

const isThorough = process.argv.includes('--all');

/**
 * The compiler finds this header before the real one, and fails as if there were none. A quick check also hides the
 * C++ compiler, which only ssh2's optional add-ons need: building them is half of an installation's time.
 */
function hiddenAlsaHeaders() {
  mkdirSync(join(scratch, 'include', 'alsa'), { recursive: true });
  writeFileSync(join(scratch, 'include', 'alsa', 'asoundlib.h'), '#error no ALSA headers\n');
  return { CPATH: join(scratch, 'include'), ...(!isThorough && { CXX: 'false' }) };
}

async function pack() {
  const [{ filename, files }] = JSON.parse(await run(ROOT, ['npm', 'pack', '--json', '--pack-destination', scratch]));
  const paths = files.map(({ path }) => path);
  ok(paths.includes('LICENSE'));
  strictEqual(paths.filter((path) => /^(test|build|core)\/|\/tools\/|tsbuildinfo/.test(path)).join(), '');
  return join(scratch, filename);
}

const INSTALL = ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund'];
const tarball = await pack();
const WAYS = [
  { name: 'tarball', hasAlsa: true, args: () => [tarball] },
  { name: 'git', hasAlsa: false, args: () => [GIT_URL] },
  { name: 'global git', hasAlsa: false, args: (prefix) => ['-g', '--prefix', prefix, '--install-links', GIT_URL] },
];

const TYPED_USE = `import { open, type Game } from 'halfblock';
const game: Game = await open('ember');
// @ts-expect-error The typings must be real ones.
void game.noSuchMethod;
game.close();
console.log('opened');
`;

async function useInstallation(project, command) {
  const samples = readdirSync(join(ROOT, 'samples')).filter((name) => name !== 'tools' && !name.includes('.'));
  await run(project, [command, 'check', ...samples]);
  await run(project, [command, 'new', 'oxygen', 'game']);
  await run(project, [command, 'test', 'game']);
  await run(project, [command, 'run', 'ember', '--frames', '60', '--wav', 'sound.wav', '--screenshot', 'title.png']);

  const endings = [];
  const screen = spawnInTerminal({ teardown: (end) => endings.push(end) }, command, [], { cwd: project });
  try {
    await screen.until('Ember');
    screen.press('enter');
    await screen.until('PRESS START');
  } finally {
    for (const end of endings) await end();
  }

  writeFileSync(join(project, 'use.mts'), TYPED_USE);
  await run(project, [join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'use.mts']);
  match(await run(project, [process.execPath, 'use.mjs']), /opened/);
}

async function check({ name, hasAlsa, args }) {
  const prefix = mkdtempSync(join(scratch, 'prefix-'));
  // A global package lies in PREFIX/lib/node_modules, so a program in PREFIX/lib can import it.
  const project = join(prefix, 'lib');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  await run(project, [...INSTALL, ...args(prefix)], hasAlsa ? {} : hiddenAlsaHeaders());

  const speakers = ['node_modules/speaker', 'node_modules/halfblock/node_modules/speaker'];
  strictEqual(
    speakers.some((path) => existsSync(join(project, path))),
    hasAlsa,
    'speaker follows the headers',
  );
  const command = [join(project, 'node_modules/.bin/halfblock'), join(prefix, 'bin/halfblock')].find(existsSync);
  await useInstallation(project, command);
  console.log(`The ${name} installation works ${hasAlsa ? 'with' : 'without'} the ALSA headers.`);
}

try {
  await Promise.all(WAYS.map(check));
  if (isThorough) await Promise.all(WAYS.map((way) => check({ ...way, hasAlsa: !way.hasAlsa })));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
