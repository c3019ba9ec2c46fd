import { readFileSync } from 'node:fs';
import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { SourceFile } from '#core/machine/source.js';
import { normaliseKeyName } from '#tui/keys/key-names.js';
import { KEY_TABLE } from '#tui/play/key-table.js';
import { parseSettings, withPreferences } from '#tui/settings.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { keyTable, tableLines } from '../helpers/terminal-key-table.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const FIXTURE = read('../fixtures/settings/version-1.json');
const MANUAL = read('../../docs/playing.md');
const parse = (text) => parseSettings(new SourceFile('settings.json', 'settings.json', text), KEY_TABLE);

test('version 1 opens whole', (t) => {
  t.deepEqual(parse(FIXTURE), {
    view: 'crop',
    filter: 'sharp',
    graphics: 'auto',
    colours: '256',
    quality: 'full',
    volume: 70,
    muted: true,
    tapMilliseconds: 120,
    jumpMilliseconds: 500,
    keys: new Map(Object.entries({ a: ['space', 'j'], 'p2.left': ['A'], 'quick-save': ['ctrl+k'], quit: [] })),
    commands: new Map([['f9', 'set lives = 9']]),
  });
});

test('a mistake is named with its place', (t) => {
  const mistakes = {
    '{"version": 2, "new": 1}': /1:13: error: these settings are version 2, from a newer halfblock/,
    '{"volme": 5}': /1:2: error: unknown setting 'volme'; did you mean 'volume'/,
    '{"volume": 101}': /from 0 to 100/,
    '{"filter": "blurry"}': /one of "smooth", "sharp"/,
    '{"keys": {"puase": "p"}}': /unknown action 'puase'; did you mean 'pause'/,
    '{"keys": {"pause": ["p", "entr"]}}': /1:26: error: unknown key 'entr'; did you mean 'enter'/,
    '{"keys": {"pause": 5}}': /a key is a name in quotes/,
    '{"keys": {"pause": "ctrl+c"}}': /Ctrl\+C always quits/,
    '{"keys": {"pause": "p", "help": "p"}}': /'p' is given to both 'help' and 'pause'/,
    '{"commands": {"f9": ""}}': /expected a play command/,
    '[]': /must be an object/,
    '{"volume" 5}': /expected ':'/,
  };
  for (const [text, message] of Object.entries(mistakes))
    t.throws(() => parse(text), { instanceOf: InputError, message });
});

test('mutation: a damaged file gives settings or an input error', (t) => {
  const random = seededRandom(4);
  let refused = 0;
  for (let round = 0; round < mutationRounds(1000); round++) {
    const at = random.below(FIXTURE.length);
    const insert = random.pick(['', '"', '[', '{}', 'null', '-', '+', '__proto__', '\x1b', '1e999']);
    try {
      parse(FIXTURE.slice(0, at) + insert + FIXTURE.slice(at + random.below(8)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused++;
    }
  }
  t.true(refused > 500);
});

test('remembering a preference keeps the rest of the file', (t) => {
  t.is(withPreferences(FIXTURE, { volume: 20 }), FIXTURE.replace('70', '20'));
  t.like(parse(withPreferences('', { muted: true })), { muted: true });
  t.like(parse(withPreferences('// nothing yet', { muted: true })), { muted: true });
});

test('no name or key of play is used twice, and every key is spelt as events spell it', (t) => {
  const keys = KEY_TABLE.filter(({ mode }) => mode === undefined).flatMap((action) => action.keys);
  const names = KEY_TABLE.map(({ name }) => name);
  t.deepEqual(names, [...new Set(names)]);
  t.deepEqual(keys, [...new Set(keys)]);
  const written = (key) => key.replace(/\+([A-Z])$/, '+shift+$1');
  for (const key of KEY_TABLE.flatMap((action) => action.keys)) t.is(normaliseKeyName(written(key)), key);
});

test('the manual lists every key of play, and its example settings are valid', (t) => {
  const isNumbered = ({ name }) => /^(p\d\.|key\.[1-9]|layer-[2-8])/.test(name);
  const rows = keyTable(KEY_TABLE.filter((action) => action.mode === undefined && !isNumbered(action)));
  const documented = new Set(tableLines(MANUAL).map(String));
  t.deepEqual(
    rows.filter((row) => !documented.has(String(row))).map((row) => `| ${row.join(' | ')} |`),
    [],
  );
  t.true(parse(/```jsonc\n([^`]*)/.exec(MANUAL)[1]).keys.has('p2.left'));
});
