/**
 * Runs the examples of docs/automation.md in order, in one folder. A block after "`NAME`:" is that file. A `console` block
 * has commands with their output, where `...` stands for anything. An `sh` block is a command that takes the screen.
 */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import test from 'ava';
import { HALFBLOCK } from '../helpers/command.js';
import { spawnHalfblock } from '../helpers/terminal.js';
import { installedProject, ROOT } from './project.js';

const PAGE = readFileSync(join(ROOT, 'docs/automation.md'), 'utf8');

const ON_SCREEN = {
  async 'debug test-results/coins/tests/second-coin.state'(t, screen) {
    await screen.until('frame 109');
  },
  async 'play coins --record bug.play'(t, screen, cwd) {
    await screen.until('Score 0');
    screen.press('c');
    await screen.until('wrote bug.play');
    t.true(existsSync(join(cwd, 'bug.play')));
  },
  async 'play coins --script bug.play'(t, screen) {
    await screen.until('the keys are yours');
    await screen.until('Score 1');
  },
};

function patternOf(output) {
  const parts = output.split(/^\.\.\.\n|\.\.\./m).map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${parts.join('[^]*')}$`);
}

const cleanUps = [];
test.after.always(() => cleanUps.forEach((cleanUp) => cleanUp()));
const cwd = installedProject(
  { teardown: (cleanUp) => cleanUps.push(cleanUp) },
  { '.bin/halfblock': `#!/bin/sh\nexec node '${HALFBLOCK}' "$@"\n` },
);
spawnSync('chmod', ['+x', join(cwd, '.bin/halfblock')]);
cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
const PATH = [join(cwd, '.bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
const env = { PATH, XDG_DATA_HOME: join(cwd, '.data') };
const files = [];
let status = 0;

for (const { 1: name, 2: kind, 3: body, index } of PAGE.matchAll(/(?:`([^`\n]+)`:\n\n)?^```(\w*)\n([^]*?)^```$/gm)) {
  if (kind !== 'console' && kind !== 'sh') {
    files.push({ name, body });
    continue;
  }
  const written = files.splice(0);
  test.serial(`line ${PAGE.slice(0, index).split('\n').length}: ${body.split('\n')[0]}`, async (t) => {
    for (const file of written) writeFileSync(join(cwd, file.name), file.body);
    if (kind === 'sh') {
      const words = body.trim().replace('halfblock ', '');
      const screen = spawnHalfblock(t, words.split(' '), { cwd });
      await ON_SCREEN[words](t, screen, cwd);
      screen.press('ctrl+c');
      await screen.exited;
      return t.true(screen.isRestored);
    }
    for (const [, command, output] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      // `$?` is the status of the command before, as in one shell.
      const result = spawnSync('bash', ['-c', `exec 2>&1; (exit ${status}); ${command}`], {
        cwd,
        env,
        encoding: 'utf8',
      });
      status = result.status;
      t.regex(result.stdout, patternOf(output), command);
    }
  });
}

test.serial("the GIF of the examples has the game's size, and every other frame", (t) => {
  const gif = readFileSync(join(cwd, 'bug.gif'));
  t.deepEqual([gif.toString('latin1', 0, 6), gif.readUInt16LE(6), gif.readUInt16LE(8)], ['GIF89a', 400, 224]);
  const delays = [...gif.toString('latin1').matchAll(/!\xf9\x04[^]([^])\0[^]\0,/g)].map(([, low]) => low.charCodeAt(0));
  t.true(delays.length >= 45 && delays.length <= 47, `${delays.length} pictures`);
  t.true(Math.abs(delays.reduce((total, delay) => total + delay) - 9200 / 60) < 3);
});
