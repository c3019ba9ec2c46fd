import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { decodeText, encodingNamed } from '#core/machine/text.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';

const TEXT = 'say "café €5"\r\nend';
const JAPANESE = Uint8Array.of(0x61, 0x93, 0xfa, 0x96, 0x7b);

test('Unicode text reads the same with or without a byte-order mark', (t) => {
  for (const text of [TEXT, `\ufeff${TEXT}`]) {
    const forms = {
      'utf-8': Buffer.from(text),
      'utf-16le': Buffer.from(text, 'utf16le'),
      'utf-16be': Buffer.from(text, 'utf16le').swap16(),
    };
    for (const [encoding, bytes] of Object.entries(forms))
      t.deepEqual(decodeText(bytes, 'a'), { text: TEXT, encoding });
  }
  t.is(decodeText(new Uint8Array(0), 'a').text, '');
});

test('a mark beats a named encoding, which beats the usual code pages', (t) => {
  t.is(decodeText(Buffer.from(`\ufeff${TEXT}`), 'a', { encoding: 'gbk' }).text, TEXT);
  t.is(decodeText(JAPANESE, 'a', { legacy: ['shift_jis'] }).text, 'a日本');
  t.is(decodeText(JAPANESE, 'a', { legacy: ['shift_jis'], encoding: 'gbk' }).encoding, 'gbk');
  t.is(encodingNamed('CP932'), 'shift_jis');
});

test('an unknown code page is read as Windows-1252, and the first doubtful character is pointed out', (t) => {
  const { text, doubt } = decodeText(Buffer.from('a\ncaf\xe9 \x80\x9f', 'latin1'), 'a');
  t.is(text, 'a\ncafé €Ÿ');
  t.like(doubt, { line: 2, column: 4 });
  t.regex(doubt.message, /--encoding/);
});

test('one stray byte does not spoil the rest of a UTF-8 file', (t) => {
  const { text, doubt } = decodeText(Buffer.concat([Buffer.from('déjà\n'), Buffer.of(0xe9)]), 'a');
  t.is(text, 'déjà\n\ufffd');
  t.like(doubt, { line: 2, column: 1 });
});

test('text that contradicts its encoding is refused with its line', (t) => {
  t.throws(() => decodeText(Buffer.from('a\nb\xe9', 'latin1'), 'f', { encoding: 'utf8' }), {
    message: 'f: line 2 is not valid utf-8; check --encoding',
  });
  t.throws(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 97, 0, 0, 0), 'f'), { message: /UTF-32/ });
  t.throws(() => encodingNamed('klingon'), { instanceOf: InputError, message: /unknown encoding 'klingon'/ });
});

test('mutation: any bytes give text or an input error', (t) => {
  const random = seededRandom(5);
  for (let round = 0; round < mutationRounds(1000); round++) {
    const bytes = random.bytes(random.below(12)).map((byte) => random.pick([byte, 0, 0xff, 0xfe]));
    try {
      t.is(typeof decodeText(bytes, 'a', { legacy: ['shift_jis'] }).text, 'string');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
});
