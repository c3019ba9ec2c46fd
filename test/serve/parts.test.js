import { chmodSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import test from 'ava';
import { AuthorizedKeys, parseAuthorizedKeys } from '#adapters/ssh/authorized-keys.js';
import { openHostKey } from '#adapters/ssh/host-key.js';
import { addressGroup } from '#adapters/ssh/limits.js';
import { judgeLogin } from '#adapters/ssh/login.js';
import { Place } from '#cli/serve/game/place.js';
import { openPlayerStorage } from '#cli/serve/game/player-storage.js';
import { Outbox } from '#cli/serve/outbox.js';
import { nextInterval } from '#cli/serve/picture-governor.js';
import { PlayerFolders } from '#cli/serve/player-folders.js';
import { LIMIT_FLAGS } from '#cli/serve/serve-flags.js';
import { damaged } from '../helpers/file-formats.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { SshHome } from '../helpers/ssh.js';

test('a key line admits its key only if all of its options hold', (t) => {
  const key = new SshHome(t).addKey('ann').trim();
  const admits = (options) => parseAuthorizedKeys(`# keys\r\n\r\n${options} ${key}\r\n`).digests.size === 1;
  const harmless = ['', 'no-port-forwarding,No-X11-Forwarding', 'restrict,pty', 'no-user-rc'];
  const binding = [
    'restrict',
    'no-pty',
    'pty,restrict',
    'command="ls"',
    'from="a b,c"',
    'cert-authority',
    'expiry-time="20300101"',
    '#',
    `command="x ${key} "`,
    'verify-required',
  ];
  t.deepEqual([...harmless, ...binding].filter(admits), harmless);
});

test('mutation: a damaged key file never throws, and admits no line that had an option', (t) => {
  const home = new SshHome(t);
  const [listed, bound] = [home.addKey('ann'), home.addKey('bob', false)];
  const [boundDigest] = parseAuthorizedKeys(bound).digests;
  const random = seededRandom(6);
  for (let round = 0; round < mutationRounds(200); round++) {
    const text = `${Buffer.from(damaged(Buffer.from(listed), random))}\ncommand="ls" ${bound}`;
    t.false(parseAuthorizedKeys(text).digests.has(boundDigest));
  }
  writeFileSync(home.path('wide'), `\ufeff${listed}`, 'utf16le');
  t.deepEqual(new AuthorizedKeys(home.path('wide'), t.fail).read(), parseAuthorizedKeys(listed).digests);
});

test('only a literal true from the check admits', (t) => {
  const [algo, base64] = new SshHome(t).addKey('ann').split(' ');
  const offer = { method: 'publickey', key: { algo, data: Buffer.from(base64, 'base64') } };
  const verdict = (result, attempt = offer) => judgeLogin(attempt, { admits: () => result }).kind;
  t.is(verdict(true), 'may-sign');
  for (const result of [1, 'true', new Error('no'), Promise.resolve(true), undefined]) t.is(verdict(result), 'refused');
  for (const length of [1, 64])
    t.is(verdict(true, { ...offer, blob: Buffer.of(1), signature: Buffer.alloc(length) }), 'refused');
  for (const method of ['none', 'password', 'keyboard-interactive', 'hostbased'])
    t.is(verdict(true, { method }), 'refused');
});

test('a host key is made private, and a file that is none is left alone', (t) => {
  const home = new SshHome(t, { wrong: 'notes' });
  home.addKey('host', false);
  chmodSync(home.path('host'), 0o644);
  openHostKey(home.path('host'), () => {});
  t.is(statSync(home.path('host')).mode & 0o777, 0o600);
  t.throws(() => openHostKey(home.path('host.pub'), t.fail), { message: /it is a public key/ });
  t.throws(() => openHostKey(home.path('wrong'), t.fail), { message: /cannot be the host key/ });
  t.is(readFileSync(home.path('wrong'), 'utf8'), 'notes');
});

test('an IPv6 network counts as one address', (t) => {
  const groups = ['2001:db8::1', '2001:db8:0:0:5:6:7:8', '2001:db8:0:1::1', '::ffff:192.0.2.1'].map(addressGroup);
  t.deepEqual(groups, ['2001:db8:0:0::/64', '2001:db8:0:0::/64', '2001:db8:0:1::/64', '192.0.2.1']);
});

test("a player's folders share one limit, and a refused write loses nothing", (t) => {
  const home = new SshHome(t);
  const [a, b] = ['a', 'b'].map((name) => openPlayerStorage(home.path('ann', name), home.path('ann'), 1 << 20));
  a.write('file', new Uint8Array(600_000));
  a.write('file', new Uint8Array(700_000));
  b.write('file', Uint8Array.of(7));
  t.throws(() => b.write('file', new Uint8Array(400_000)), { message: /^cannot write file: .* at most 1 MiB/ });
  t.deepEqual([...b.read('file')], [7]);
  a.remove('file');
  b.write('file', new Uint8Array(400_000));
});

test('past the limit of keys, only known ones have a folder', (t) => {
  const warnings = [];
  const folders = new PlayerFolders(new SshHome(t).path('players'), 1, (text) => warnings.push(text));
  t.deepEqual(
    ['aa', 'bb', 'aa'].map((digest) => folders.of({ digest, fingerprint: digest }) !== undefined),
    [true, false, true],
  );
  t.deepEqual(warnings, ['nothing is kept for bb: the limit of keys is 1']);
});

test('when the disk fails, a new key has no folder and the host is told', (t) => {
  const root = new SshHome(t).path('players');
  const warnings = [];
  const folders = new PlayerFolders(root, 5, (text) => warnings.push(text));
  rmSync(root, { recursive: true });
  writeFileSync(root, '');
  t.is(folders.of({ digest: 'aa', fingerprint: 'aa' }), undefined);
  t.regex(warnings.join(), /^nothing is kept for aa: cannot write /);
});

test('a place from a newer version is refused by name, and left as it is', (t) => {
  const files = { 'oxygen/pads/resume/note.json': '{"version":2}', 'oxygen/pads/resume/game.state': 'later' };
  const home = new SshHome(t, files);
  const place = new Place(home.folder, { system: 'oxygen', id: 'pads' }, 1 << 20);
  const note = { playedAt: 1, hasLeft: false };
  for (const use of [() => place.resume(), () => place.claim(note), () => place.keep(note, undefined)]) {
    t.throws(use, { message: /version 2, from a newer halfblock/ });
  }
  for (const [name, text] of Object.entries(files)) t.is(readFileSync(home.path(name), 'utf8'), text);
});

test('output arrives whole, however late it is read', (t) => {
  const random = seededRandom(3);
  const sender = new Outbox();
  const receiver = new Outbox(sender.memory);
  const waiting = [];
  for (let round = 0; round < 500; round++) {
    const bytes = Buffer.alloc(random.pick([1, 5000, 100_000, 300_000]), round);
    waiting.push([bytes, structuredClone(sender.pack(bytes))]);
    while (waiting.length > 0 && random.chance(0.6)) {
      const [sent, parcel] = waiting.shift();
      t.true(sent.equals(receiver.unpack(parcel)));
      receiver.release(parcel);
    }
    t.is(
      sender.backlog,
      waiting.reduce((sum, [{ length }]) => sum + length, 0),
    );
  }
});

test('the picture rate settles below the limit of the cores, and returns', (t) => {
  const settle = (interval, costAtFullRate) => {
    for (let step = 0; step < 60; step++)
      interval = nextInterval(interval, Math.min(1, (costAtFullRate * 16) / interval));
    return interval;
  };
  const busy = settle(16, 1.2);
  t.true(busy >= 30 && busy <= 35);
  t.deepEqual([settle(busy, 0.3), settle(16, 10), settle(100, 2.4)], [16, 100, 50]);
});

test('the manual gives each limit with its default', (t) => {
  const manual = readFileSync(new URL('../../docs/hosting.md', import.meta.url), 'utf8');
  for (const [name, [, usual]] of Object.entries(LIMIT_FLAGS))
    t.regex(manual, new RegExp(`\`--${name}\` +\\| ${usual} `));
});
