import test from 'ava';
import { highlight } from '#core/gbvm/asm/highlight.js';
import { after, diagnosticsOf, loneScript, sessionOf } from '../helpers/gbvm.js';

const valueOf = (expression, before = '') =>
  Number(after(sessionOf(`${before}\n_go::\nVM_SET_CONST A, ^"${expression}"\nVM_STOP\nLATER = 7`), 'wait 1', 'A'));

test('numbers and operators are those of sdasgb', (t) => {
  const values = {
    '010': 10,
    '0h1F': 31,
    '0b101': 5,
    '0q17': 15,
    "'a": 97,
    '#3': 3,
    '~0': -1,
    '>0x1234 + 0x100': 0x13,
  };
  const precedence = { '1 << 1 + 1': 4, '6&3^1': 2, '1|6&2': 3, '2 + 3 * 4': 14, '0x12345': 0x2345, 'LATER * 2': 14 };
  for (const [text, value] of Object.entries({ ...values, ...precedence })) t.is(valueOf(text), value, text);
});

test('macros, repeats and conditions expand', (t) => {
  t.is(valueOf('N', 'N = 1 | .rept 5 | N = N * 2 | .endm'), 32);
  t.is(valueOf('N_x', ".macro DEFINE NAME, V | N_'NAME = V | .endm | define x ^/4 + 5/"), 9);
  t.is(valueOf('N', '.ifdef MISSING | N = 1 | .else | .if 2 - 2 | N = 2 | .else | N = 3 | .endif | .endif'), 3);
  t.is(valueOf('N', 'N = 0 | .irp V, 1, 2, 3 | N = N * 10 + V | .endm'), 123);
  t.is(valueOf('end - table', 'table: .dw 1, 2 | .ds 3 | .asciz "a\\n\\042;" | end:'), 12);
});

test('a mistake is named at its own line', (t) => {
  const mistakes = {
    VM_STPO: "2:1: error: unknown instruction 'VM_STPO'; did you mean 'VM_STOP'?",
    'VM_POP 1 + 1': '2:1: error: VM_POP takes 1 argument (N), not 3; blanks separate arguments',
    'VM_JUMP 1$ | other: | 1$: VM_STOP': "2:9: error: there is no label '1$'",
    'here: VM_STOP | here: VM_STOP': "3:1: error: 'here' is already defined on line 2",
    'start: VM_JUMP strat': "2:16: error: 'strat' is not defined; did you mean 'start'?",
    'VM_STOP | .asciz "open': '3:8: error: the string has no closing quote',
    '.include "../secret.i"': "2:1: error: cannot find the include file '../secret.i'",
    '.macro M | VM_POP 1/0 | .endm | M': '5:1: error: division by zero',
    'X = Y | Y = X | VM_PUSH_CONST X': '4:1: error: the value depends on itself',
  };
  for (const [source, message] of Object.entries(mistakes))
    t.is(diagnosticsOf(source)[0].slice(7, 7 + message.length), message);
});

test('each limit lets the largest through, and refuses the next', (t) => {
  const includes = (depth) => ({
    ...loneScript('VM_STOP | .include "1.i"'),
    ...Object.fromEntries(
      Array.from({ length: depth }, (_, n) => [`${n + 1}.i`, n + 1 < depth ? `.include "${n + 2}.i"` : '']),
    ),
  });
  const limits = [
    [includes, 63, /nest more than 64 deep/],
    [(n) => `VM_PUSH_CONST ${'('.repeat(n)}1${')'.repeat(n)}`, 99, /nests more than 100 deep/],
    [(n) => `VM_STOP | .area _CODE_255 | .ds ${n}`, 16383, /does not fit in a bank/],
    [(n) => `VM_STOP | .rept ${n}000 | .endm`, 499, /expands to more than 500000 lines/],
    [(n) => `VM_STOP | ${'x'.repeat(n - 2)}=1`, 65536, /over 65536 characters/],
  ];
  for (const [make, most, message] of limits) {
    t.deepEqual(diagnosticsOf(make(most)), []);
    t.regex(diagnosticsOf(make(most + 1))[0], message);
  }
  t.regex(diagnosticsOf('.macro M | M | M | .endm | M')[0], /does one use itself/);
});

test('a script gives the same state however it was saved', (t) => {
  const source = '.include "vm.i"\n_go::\nVM_LOAD_TEXT 0\n.asciz "café"\nVM_DISPLAY_TEXT\nVM_STOP';
  const saved = [
    Buffer.from(`${source}\n`),
    Buffer.from(`\ufeff${source.replaceAll('\n', '\r\n')}`),
    Buffer.from(`\ufeff${source}`, 'utf16le'),
    Buffer.from(source, 'latin1'),
  ];
  const results = saved.map((bytes) => {
    const session = sessionOf({ 'game.s': bytes });
    return `${after(session, 'wait 10', 'text, ui_text_data[3]')} ${session.world.hash()}`;
  });
  t.regex(results[0], /^café 233 /);
  t.is(new Set(results).size, 1);
  t.is(after(sessionOf('VM_LOAD_TEXT 0 | .asciz "é → 猫" | VM_STOP'), 'wait 1', 'text'), 'é → 猫');
});

test('a line is coloured by its parts', (t) => {
  const line = '1$: VM_POP .ARG0, 12 ; "why"';
  t.deepEqual(
    highlight(line).map(({ start, end, kind }) => `${kind} ${line.slice(start, end)}`),
    ['label 1$:', 'keyword VM_POP', 'type .ARG0', 'number 12', 'comment ; "why"'],
  );
});
