/** Playing through the real OpenSSH client. */
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { startRelay } from '../helpers/relay.js';
import { wavFile } from '../helpers/sound.js';
import { eventually } from '../helpers/ssh.js';
import { answer, BITS, closeDialog, PADS, padsHome } from './pads-game.js';

const DATA = '.local/share/halfblock/server';

function playerFolder(home) {
  return home.path(DATA, 'players', readdirSync(home.path(DATA, 'players'))[0]);
}

test.serial('two players have their own games, and one lets others watch and join', async (t) => {
  const home = padsHome(t);
  home.addKey('cat');
  const server = await home.serve(['games/pads.lemon', '--log', 'games.log', '--log-format', 'json']);
  const fingerprint = execFileSync('ssh-keygen', ['-lf', home.path(DATA, 'host-key')], { encoding: 'utf8' });
  t.true(server.log.includes(`Host key:  ${fingerprint.split(' ')[1]}\nConnect:   ssh -p ${home.port} 127.0.0.1\n`));
  t.is(statSync(home.path(DATA, 'host-key')).mode & 0o777, 0o600);

  // The name is the same, and only the keys differ.
  const [ann, bob] = ['ann', 'bob'].map((key) => home.login(key, { name: 'player' }));
  for (const screen of [ann, bob]) await screen.until('P1=0 P2=0 STARTS=1.');
  await answer(ann, 'right', `P1=${BITS.right} `);
  await answer(bob, 'a', `P1=${BITS.a} `);

  ann.resize(200, 57);
  await ann.until(() => ann.lines()[56].includes('? help') && ann.dots(199, 55)?.[1] === 0xc04020);
  t.true(ann.text().includes(`P1=${BITS.right} `));
  ann.resize(80, 24);
  await ann.until(() => /\? help $/.test(ann.lines()[23]) && ann.text().includes('P1='));
  bob.press('q', 'q');
  t.is((await bob.exited).exitCode, 0);
  t.true(bob.isRestored);

  const [, watching, joining] = await answer(ann, 'c', /127.0.0.1 watch (\S{14})[^]*127.0.0.1 join (\S{14})/);
  await closeDialog(ann, 'Invite');
  const watcher = home.login('cat', { command: `watch ${watching.toUpperCase()}`, columns: 100 });
  const second = home.login('bob', { command: `join ${joining}`, name: '\x9b31mb' });
  const intruder = home.login('bob', { command: `join ${watching}` });
  await watcher.until('watching');
  await second.until('player 2');
  await intruder.until('that code is for watching, not for joining');
  // Neither may pause, and the watcher has no pad.
  watcher.press('p', 'up');
  await answer(watcher, 'i', /\d ms/);
  second.press('p', 'left');
  for (const screen of [ann, watcher, second]) await screen.until(`P1=${BITS.right} P2=${BITS.left} `);
  await ann.until('2 players, 1 watching');
  await answer(ann, 'c', /31mb \(player 2\)/);
  await closeDialog(ann, 'Invite');
  t.false(server.log.includes('\x9b'));

  second.press('ctrl+c');
  t.is((await second.exited).exitCode, 0);
  await answer(ann, 'a', `P1=${BITS.right + BITS.a} `);
  ann.press('ctrl+c');
  await watcher.exited;
  t.true(watcher.isRestored && watcher.text().includes('the player has left'));
  await server.logged(/freed; 0 running/);
  await home.login('cat', { command: `watch ${watching}` }).until('no game has that code');
  t.regex(server.log, /game \d: joined by "cat" from 127.0.0.1 with SHA256:\S+, as a watcher/);
  t.regex(server.log, /game \d: left by "player" from 127.0.0.1 with SHA256:\S+: quit/);
  const entries = readFileSync(home.path('games.log'), 'utf8').trim().split('\n').map(JSON.parse);
  const started = entries.filter(({ text }) => text === 'started').map(({ game }) => game);
  t.deepEqual(
    started.sort((a, b) => a - b),
    [1, 2],
  );
});

test.serial('a key resumes after a cut, a silent drop and a restart, with its settings', async (t) => {
  const home = padsHome(t, { 'games/other.lemon': PADS.replace('P1=', 'OTHER=') });
  const games = ['games/other.lemon', 'games/pads.lemon'];
  const server = await home.serve(games);
  let ann = home.login('ann');
  await ann.until(/1 +other[^]*2 +pads/);
  await answer(ann, '2', 'P1=0 ');
  await answer(ann, 'f', 'sharp scaling');
  await answer(ann, 'right', `P1=${BITS.right} `);
  ann.child.kill('SIGKILL');
  await server.logged(/left by "ann".*: the connection was cut\n.*game 1: freed; 0 running/);

  const relay = await startRelay(t, home.port);
  ann = home.login('ann', { name: 'someone-else', port: relay.port });
  await ann.until(`P1=${BITS.right} P2=0 STARTS=1.`);
  await answer(ann, 'a', `P1=${BITS.right + BITS.a} `);
  relay.freeze();
  ann = home.login('ann', { command: 'play pads' });
  await ann.until(`P1=${BITS.right + BITS.a} `);
  const played = `P1=${BITS.right + BITS.a + BITS.up} P2=0 STARTS=1.`;
  await answer(ann, 'up', played);

  // The dropped game is still running, and is saved too. It must not win.
  server.child.kill('SIGTERM');
  await ann.exited;
  t.true(ann.isRestored);
  t.regex(ann.text(), /the server is stopping; your place is kept/);
  t.is(await server.exited, 0);

  await home.serve(games);
  ann = home.login('ann');
  await ann.until(played);
  await answer(ann, 'o', /Scaling +sharp/);
  await closeDialog(ann, 'Scaling');
  ann.press('q', 'end', 'enter');
  await ann.until('P1=0 P2=0 STARTS=2.');
  ann.press('q', 'down', 'down', 'enter');
  await ann.until('pads · resumes');
  await answer(ann, '1', 'OTHER=0 P2=0 STARTS=1.');
});

test.serial('a stored place of version 1 resumes, and one that cannot be read is set aside', async (t) => {
  const home = padsHome(t, { 'games/other.lemon': PADS });
  const server = await home.serve(['games/other.lemon', 'games/pads.lemon']);
  const first = home.login('ann');
  await first.until('Games');
  first.press('q');
  await server.logged(/freed/);
  cpSync(new URL('../fixtures/serve/player-1', import.meta.url), playerFolder(home), { recursive: true });
  const ann = home.login('ann');
  await ann.until(`P1=${BITS.right} P2=0 STARTS=1.`);
  ann.press('ctrl+c');
  await server.logged(/game 2: freed/);

  const [game] = readdirSync(join(playerFolder(home), 'oxygen'));
  const place = join(playerFolder(home), 'oxygen', game, 'resume');
  writeFileSync(join(place, 'game.state'), 'damaged');
  await home.login('ann', { command: 'play pads' }).until(/P1=0 [^]*cannot be resumed/);
  const kept = readdirSync(place).find((name) => name.startsWith('unreadable'));
  t.is(readFileSync(join(place, kept), 'utf8'), 'damaged');
});

test.serial("audio streams the sound of the key's own game, by the line that the help shows", async (t) => {
  const home = padsHome(t, {
    'tone/scripts/main.lemon': PADS.replace(
      '\t\t++frames',
      '\t\tif (++frames % 30 == 1)\n\t\t\tAudio.playAudio("tone")',
    ),
    'tone/data/audio/sounds.json': '{ "tone": { "File": "tone.wav", "Type": "Sound", "Channel": "1" } }',
    'tone/data/audio/tone.wav': wavFile({ length: 48_000, at: (index) => (index % 48 < 24 ? 0.5 : -0.5) }),
  });
  await home.serve(['tone', '--advertise', 'games.example.org:22']);
  const [early, other] = ['ann', 'bob'].map((key) => home.ssh(key, { command: 'audio' }));
  await early.logged(/no game yet/);
  const ann = home.login('ann');
  await ann.until('P1=');
  await answer(ann, '?', '  ssh games.example.org audio | aplay ');
  await closeDialog(ann, 'aplay');
  const period = (level) => Buffer.from(Int16Array.from({ length: 96 }, (_, at) => (at < 48 ? level : -level)).buffer);
  // The engine plays everything at 0.8 of its volume.
  const tone = period(Math.round(0.5 * 0.8 * 2 ** 15));
  await eventually(() => early.stdout.includes(Buffer.concat([tone, tone])));
  ann.press('ctrl+c');
  t.is(await early.exited, 0);

  const wav = early.stdout;
  t.deepEqual(
    [
      wav.toString('latin1', 0, 4),
      wav.toString('latin1', 8, 12),
      wav.readUInt16LE(22),
      wav.readUInt32LE(24),
      wav.length % 4,
    ],
    ['RIFF', 'WAVE', 2, 48_000, 0],
  );
  t.is(other.stdout.length, 44);
});
