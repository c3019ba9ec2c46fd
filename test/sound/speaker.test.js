/** The real `speaker` package, playing into ALSA's file device. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { testWith } from '../helpers/optional.js';

const DIST = new URL('../../dist/', import.meta.url);
/** npm leaves the package out where it cannot be built. */
const hasSpeaker = existsSync(new URL('../node_modules/speaker', DIST));
const withSpeaker = testWith(process.platform === 'linux' && hasSpeaker);

function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), 'halfblock-speaker-'));
  t.teardown(() => rmSync(folder, { recursive: true }));
  return folder;
}

const fileDevice = (path) => `pcm.!default { type file; slave.pcm { type null }; file "${path}"; format raw }`;

/** Runs `body` in a process of its own, with the speaker module in scope. Each line that it prints is JSON. */
function host(t, alsaConfig, body, dist = DIST) {
  const config = join(scratch(t), 'alsa.conf');
  writeFileSync(config, alsaConfig);
  const script = `
    import { Speaker, probeSpeaker } from '${new URL('adapters/sound/speaker.js', dist).href}';
    const say = (value) => console.log(JSON.stringify(value));
    ${body}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script], {
    env: { ...process.env, ALSA_CONFIG_PATH: config, NODE_PATH: '' },
  });
  t.teardown(() => child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const said = () =>
    output
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { child, said, closed: once(child, 'close') };
}

async function until(condition) {
  while (!condition()) await sleep(20);
}

function procFile(id, name) {
  try {
    return readFileSync(`/proc/${id}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** Undefined without one, never 0: a signal sent to 0 would reach the whole process group. */
function childOf({ pid }) {
  const ids = readdirSync('/proc').map(Number);
  return ids.find((id) => id > 0 && procFile(id, 'status').includes(`\nPPid:\t${pid}\n`));
}
const isAlive = (id) => /^State:\s+[^Z]/m.test(procFile(id, 'status'));
const STAY = 'setInterval(() => {}, 1000);';

withSpeaker('the device gets the samples at their volume, no faster than the clock', async (t) => {
  const raw = join(scratch(t), 'out.raw');
  const { said, closed } = host(
    t,
    fileDevice(raw),
    `const started = performance.now();
    const frame = Float32Array.from({ length: 1600 }, (_, index) => (index - 800) / 1024);
    const timer = setInterval(() => speaker.play(frame), 2);
    const speaker = new Speaker(() => setTimeout(async () => {
      clearInterval(timer);
      await speaker.close();
      say(performance.now() - started);
    }, 1000));
    speaker.volume = 0.5;`,
  );
  t.deepEqual(await closed, [0, null]);
  const frame = Buffer.from(Int16Array.from({ length: 1600 }, (_, index) => (index - 800) * 8).buffer);
  const heard = readFileSync(raw);
  t.true(heard.includes(frame));
  t.true(heard.length / 192 < said()[0] + 100);
});

withSpeaker('without a device, it says so and prints nothing else', async (t) => {
  const { said, closed } = host(t, '', 'say(await probeSpeaker());');
  t.deepEqual(await closed, [0, null]);
  t.like(said(), [{ kind: 'silent', reason: 'no sound device' }]);
});

test('without the package, it says so', async (t) => {
  const copy = scratch(t);
  for (const part of ['adapters/sound', 'core/machine'])
    cpSync(new URL(part, DIST), join(copy, part), { recursive: true });
  writeFileSync(join(copy, 'package.json'), '{"type": "module"}');
  const { said, closed } = host(t, '', 'say(await probeSpeaker());', new URL(`file://${copy}/`));
  await closed;
  t.like(said(), [{ kind: 'silent', reason: 'speaker is not installed' }]);
});

withSpeaker('when the sound process dies, the game goes on in silence', async (t) => {
  const body = 'const speaker = new Speaker(say); setInterval(() => speaker.play(new Float32Array(1600)), 1);';
  const { child, said } = host(t, fileDevice('/dev/null'), body);
  await until(() => said().length === 1);
  process.kill(childOf(child), 'SIGKILL');
  await until(() => said().length >= 2);
  t.deepEqual(said(), [{ kind: 'playing' }, { kind: 'silent', reason: 'the sound process died' }]);
  t.true(isAlive(child.pid));
});

withSpeaker('a speaker that is never closed keeps no process alive', async (t) => {
  const { closed } = host(t, fileDevice('/dev/null'), `const stay = ${STAY} new Speaker(() => clearInterval(stay));`);
  t.deepEqual(await closed, [0, null]);
});

for (const device of ['working', 'blocked']) {
  withSpeaker(`the sound process follows a killed parent, with a ${device} device`, async (t) => {
    const path = join(scratch(t), 'device');
    // Opening a pipe that nobody reads blocks for good.
    if (device === 'blocked') execFileSync('mkfifo', [path]);
    const { child } = host(t, fileDevice(path), `new Speaker(); ${STAY}`);
    await until(() => procFile(childOf(child), 'maps').includes('binding.node'));
    const soundProcess = childOf(child);
    t.true(isAlive(soundProcess));
    child.kill('SIGKILL');
    await until(() => !isAlive(soundProcess));
  });
}
