/** What the server refuses, tried with the real OpenSSH clients. */
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import test from 'ava';
import { eventually, SshHome } from '../helpers/ssh.js';
import { answer, BITS, PADS, padsHome } from './pads-game.js';

const GAME = 'games/pads.lemon';

/** The key still offers its public half, but signs with another secret. */
function spoilSecret(path) {
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  const key = Buffer.from(lines.slice(1, -1).join(''), 'base64');
  const publicHalf = Buffer.from(readFileSync(`${path}.pub`, 'utf8').split(' ')[1], 'base64').subarray(-32);
  key[key.lastIndexOf(publicHalf) - 1] ^= 1;
  writeFileSync(path, [lines[0], ...key.toString('base64').match(/.{1,70}/g), lines.at(-1), ''].join('\n'));
}

async function rawConnection(t, port) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  t.teardown(() => socket.destroy());
  await once(socket, 'data');
  return socket;
}

test.serial('without keys, or with a game that does not compile, it does not start', async (t) => {
  const home = new SshHome(t, { 'pads.lemon': PADS, 'bad.lemon': 'function void main(' });
  const keyless = home.spawnServer(['pads.lemon']);
  t.is(await keyless.exited, 2);
  t.regex(keyless.log, /authorized_keys does not exist[^]*--authorized-keys[^]*--public/);
  const broken = home.spawnServer(['pads.lemon', 'bad.lemon', '--public']);
  t.is(await broken.exited, 1);
  t.regex(broken.log, /^bad.lemon:1:\d+: error/);
});

test.serial('only a listed key that signs gets in, and it gets no shell, forwarding or files', async (t) => {
  const home = padsHome(t);
  home.addKey('stranger', false);
  home.addKey('bound', 'from="10.0.0.1"');
  home.addKey('curve', 'restrict,pty', 'ecdsa');
  home.addKey('rsa', 'no-port-forwarding', 'rsa');
  spoilSecret(home.path('bob'));
  const server = await home.serve([GAME, '--max-attempts', '2']);
  t.regex(server.log, /authorized_keys:3: not admitted: halfblock cannot honour the option from=/);
  t.regex(server.log, /Listening: 127.0.0.1 /);

  const refused = async (run, status, shown, logged) => {
    const from = server.log.length;
    t.is(await run.exited, status);
    t.regex(run.log, shown);
    t.is(run.stdout.length, 0);
    await server.logged(logged, from);
  };
  const denied = /Permission denied \(publickey\)/;
  await refused(home.ssh('stranger'), 255, denied, /refused 127.0.0.1: the key SHA256:\S+ is not listed/);
  await refused(home.ssh('bound'), 255, denied, /is not listed/);
  await refused(home.ssh('bob'), 255, denied, /refused 127.0.0.1: wrong signature for the key/);
  await refused(home.ssh(undefined), 255, denied, /no key was offered/);
  const manyKeys = home.ssh('stranger', { flags: ['-i', home.path('bound')] });
  await refused(manyKeys, 255, /too many attempts to log in; the limit is 2/, /too many attempts/);
  t.false(server.log.includes('joined'));

  await refused(home.ssh('ann', { command: 'touch marker' }), 1, /no shell here/, /no command 'touch'/);
  await refused(home.ssh('curve', { command: '\x1b[31m' }), 1, /no command '\\x1b\[31m'/, /no command '\\x1b/);
  await refused(home.ssh('rsa'), 1, /needs a terminal; use: ssh -t/, /needs a terminal/);
  await refused(home.ssh('ann', { command: 'debug' }), 1, /--allow-debug/, /debugger is off/);
  await refused(home.ssh('ann', { command: 'play ../pads' }), 1, /no game '..\/pads'/, /no game/);
  const toItself = ['-W', `127.0.0.1:${home.port}`];
  await refused(home.ssh('ann', { flags: toItself }), 255, /open failed/, /port forwarding is not offered/);
  const back = ['-N', '-o', 'ExitOnForwardFailure=yes', '-R', `127.0.0.1:${home.port}:127.0.0.1:${home.port}`];
  await refused(home.ssh('ann', { flags: back }), 255, /forwarding failed/, /remote forwarding is not offered/);
  const options = home.clientOptions('ann');
  await refused(
    home.run('sftp', [...options, '127.0.0.1']),
    255,
    /subsystem request failed/,
    /\(sftp\) is not offered/,
  );
  await refused(home.run('scp', [...options, '-O', GAME, '127.0.0.1:marker']), 1, /no shell/, /no command 'scp'/);
  t.false(existsSync(home.path('marker')));

  const compressed = home.ssh('ann', { flags: ['-v'], command: 'help' });
  t.is(await compressed.exited, 0);
  t.regex(compressed.log, /server->client .* compression: zlib@openssh.com/);
  writeFileSync(home.path('.ssh/authorized_keys'), readFileSync(home.path('stranger.pub')));
  t.is(await home.ssh('stranger', { command: 'help' }).exited, 0);
  t.is(await home.ssh('ann', { command: 'help' }).exited, 255);
});

test.serial('connections that are cut, garbled or slow before login leave room for the next', async (t) => {
  const home = padsHome(t);
  const server = await home.serve([GAME, '--max-per-address', '2', '--login-timeout', '5']);
  (await rawConnection(t, home.port)).resetAndDestroy();
  const garbled = await rawConnection(t, home.port);
  garbled.write(`SSH-2.0-test\r\n${'\xff'.repeat(40_000)}`, 'latin1');
  await once(garbled, 'close');
  const halfway = await rawConnection(t, home.port);
  halfway.end('SSH-2.0-test\r\n\0\0\x01\0\x04\x14', 'latin1');
  await once(halfway, 'close');

  const silent = [await rawConnection(t, home.port), await rawConnection(t, home.port)];
  const timedOut = Promise.all(silent.map((socket) => once(socket, 'close')));
  const third = home.ssh('ann', { command: 'help' });
  t.is(await third.exited, 255);
  t.regex(third.log, /too many connections from one address; the limit is 2/);
  await timedOut;
  await server.logged(/refused 127.0.0.1: no login within 5 s/);
  t.is(await home.ssh('ann', { command: 'help' }).exited, 0);
  t.notRegex(server.log, /internal error/);
});

test.serial('the limits on games, windows, storage and input hold, and there is no debugger', async (t) => {
  const home = padsHome(t);
  const server = await home.serve([GAME, '--max-games', '1', '--max-stored', '1', '--max-connections', '2']);
  const huge = home.login('ann', { columns: 641 });
  await huge.exited;
  t.regex(huge.text(), /the window is too large at 641x24; the limit is 640x250/);
  const ann = home.login('ann', { columns: 640 });
  await ann.until('P1=');
  const bob = home.login('bob');
  await bob.exited;
  t.regex(bob.text(), /the server is full; its limit of games is 1/);
  const listener = home.ssh('ann', { command: 'audio' });
  await server.logged(/sound: joined/);
  await home.ssh('bob').logged(/its limit of connections is 2/);
  listener.child.kill();

  ann.resize(700, 24);
  await ann.until('this server uses at most 640x250');
  ann.resize(160, 24);
  ann.press('`', 'f12');
  await answer(ann, 'right', `P1=${BITS.right} `);
  t.notRegex(ann.text(), /scriptMainEntryPoint/);
  await answer(ann, 'w', 'this server stores at most 1 MiB for a player');
  t.false(ann.text().includes(home.folder));

  ann.type(`\x1b[200~${'x'.repeat(1_000_000)}\x1b[201~`);
  await server.logged(/refused "ann".*too much input, too fast[^]*freed; 0 running/);
});

test.serial('a public server admits a visitor without a key, keeps nothing, and ends an idle game', async (t) => {
  const home = new SshHome(t, { [GAME]: PADS });
  const server = await home.serve([GAME, '--public', '--idle-timeout', '2']);
  const visitor = home.login(undefined);
  t.is((await visitor.exited).exitCode, 1);
  t.true(visitor.isRestored);
  t.regex(visitor.text(), /idle for longer than the limit of 2 s\n/);
  await server.logged(/joined by "guest" from 127.0.0.1 without a key[^]*freed/);
  t.deepEqual(
    [readdirSync(home.path('tmp')), readdirSync(home.path('.local/share/halfblock/server/players'))],
    [[], []],
  );
});

test.serial('the debugger of --allow-debug reaches no host file and shows no host path', async (t) => {
  const home = padsHome(t, { 'secret.state': 'secret', 'mods/m/mod.json': '{}', 'mods/m/scripts/main.lemon': '' });
  await home.serve([home.path(GAME), '--allow-debug', '--mod', home.path('mods/m')]);
  const ann = home.login('ann', { command: 'debug', columns: 200, rows: 56 });
  await ann.until('pads.lemon:17');
  let typed = 0;
  const run = async (line) => {
    ann.type(`${line}\rprint ${++typed}000 + 1\r`);
    await ann.until(`${typed}001`);
    t.notRegex(ann.text(), /halfblock é|\/tmp|games\/pads|\.local/);
    return ann.text();
  };
  ann.press(':');
  const lines = [
    'save out.state',
    'load secret.state',
    'screenshot out.png',
    'record out.play',
    'expect-frame out.png',
  ];
  for (const line of lines) t.regex((await run(line)).split(line)[1], /files? /);
  t.deepEqual(
    readdirSync(home.folder).filter((name) => name.startsWith('out')),
    [],
  );
  t.regex(await run('save 1'), /saved slot 1/);
  writeFileSync(home.path('mods/m/scripts/main.lemon'), 'include missing');
  t.regex(await run('reload'), /not reloaded/);
  writeFileSync(home.path('mods/m/mod.json'), '{');
  await run('reload');
  await run('stack');
  await eventually(() => ann.text().includes('pads.lemon'));
});
