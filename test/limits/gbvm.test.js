import { numbered, testRefusals } from '../helpers/capped.js';
import { exportOf } from '../helpers/gbvm.js';

const script = (body) => ({ 'g.s': `.include "vm.i"\n_go::\n${body}\n` });
const data = (text) => exportOf({ data: `\n${text}\n` });
const doubling = (name) => numbered(40, (at) => name(at, at + 1));

testRefusals([
  ['a deep GBVM expression', script(`VM_POP ${'('.repeat(3e4)}1${')'.repeat(3e4)}`), 'check g.s', /g.s:3.*100 deep/],
  ['a GBVM script that includes itself', script('.include "g.s"'), 'check g.s', /64 deep/],
  [
    'a GBVM macro that doubles',
    script(`${doubling((at, next) => `.macro M${at}\nM${next}\nM${next}\n.endm`)}\n.macro M40\n.endm\nM0`),
    'check g.s',
    /500000 lines/,
  ],
  ['a GBVM argument that doubles', script(".macro M X\nM X'X\n.endm\nM a"), 'check g.s', /65536 characters/],
  [
    'a GBVM name that doubles',
    script(`${doubling((at, next) => `N${at} = N${next} + N${next}`)}\nN40 = 1\nVM_POP N0`),
    'check g.s',
    /2000 terms/,
  ],
  ['a GBVM script beyond its bank', script('.ds 2000000000'), 'check g.s', /g.s:3.*16384 bytes/],
  ['a deep C initialiser', data(`const UBYTE n[] = ${'{'.repeat(1e5)}`), 'check .', /room.c:9.*100 deep/],
  ['a huge C array', data('const UBYTE n[2000000000] = {0};'), 'check .', /room.c:9.*bank/],
  [
    'a C macro that doubles',
    data(`${doubling((at, next) => `#define M${at} M${next} M${next}`)}\nM0`),
    'check .',
    /room.c:49.*error/,
  ],
  ['endless GBVM recursion', script('VM_CALL _go'), 'run g.s --frames 1', /g.s:3.*stack overflow/],
  ['an endless GBVM frame', script('VM_JUMP _go'), 'run g.s --frames 1', /g.s:3.*endless/],
  [
    'endless GBVM saves',
    script('VM_RAISE EXCEPTION_SAVE, 1\n.SAVE_SLOT 0\nVM_JUMP _go'),
    'run g.s --frames 1',
    /g.s:3.*2000 times/,
  ],
]);
