import test from 'ava';
import { novelScript, TestNovel } from '../helpers/novel.js';
import { seededRandom } from '../helpers/random.js';

/** Title to the script's body, the lines that it shows, and its definitions. */
const PROGRAMS = {
  'integers wrap, and division truncates': [
    'mov %0,2147483647+1:mov %1,-7/2:mov %2,-7 mod 2\n`%0 %1 %2',
    ['-2147483648 -3 -1'],
  ],
  'variables are reached through others': ['mov %0,5:mov %%0,6:mov $%5,"x"\n`%5 $6 %%0 $%5', ['6 x 6 x']],
  'a variable may have a negative number': ['mov %-5,7:mov %0,%-5-1\n`%(-5) %0', ['7 6']],
  'extended strings and _eval': [
    'mov $0,"2*(3+%1)":mov %1,1\nliteral_print e"\\"\\x30aa\\"\\n",_eval($0),_itoa(_atoi("-12x"))',
    ['"オ"', '8-12'],
  ],
  'a slash joins commands, and never comments': ['mov %0,1/\n2 ;a/\ninc %0\n`%0', ['13']],
  'a slash keeps a line of text open': ['`one /\nmov %0,2\n`%0 three', ['one 2 three']],
  'notif negates each term, or after use_new_if the whole': [
    'notif 1==1 && 1==2 `a\nuse_new_if\nnotif 1==1 && 1==2 `b\nnotif 1==1 && 2==2 `c',
    ['b'],
  ],
  'classic notif keeps an OR between its negated terms': ['notif 1==1 | 2==3 `a\nnotif 1==1 | 2==2 `b', ['a']],
  'split goes by one character': ['split "a::b","::",$1,$2,$3\n`$1/$2/$3.', ['a//b.']],
  'a condition ends where text begins': ['if 1==1 !w10`shown\nif "a"<"b" if 2>1 `both', ['shown', 'both']],
  'loops count down, skip and break': [
    'for %0=3 to 1 step -1\nif %0==1 break\n`%0\nnext\nfor %1=5 to 4\n`never\nnext\n`%0 %1',
    ['3', '2', '1 5'],
  ],
  'a return goes on in the middle of its line': [
    'gosub *a:gosub *b:`not\n*a\ninc %0:if %0==1 return\n`%0\nend\n*b\nreturn *a',
    ['2'],
  ],
  'skip counts physical lines': ['skip 3\n\n`no\n`yes\njumpf\n`no\n~\n`end', ['yes', 'end']],
  'defsub replaces a command, and passes variables': [
    'inc %3,"!"\n`%3\nend\n*inc\ngetparam i%0,$0\nadd %%0,10:_inc %%0\n`$0\nreturn',
    ['!', '11'],
    'defsub inc',
  ],
  'routines that call routines keep their own arguments': [
    'outer 1,2\nend\n*outer\ngetparam %0\ninner 7\ngetparam %1\n`%0 %1 %2\nreturn\n*inner\ngetparam %2\nreturn',
    ['1 2 7'],
    'defsub outer:defsub inner',
  ],
  'the text routine sees each mark': [
    '`a@b\\\n`$0\nend\n*t\nispage %0:add $0,_itoa(%0)\ntextbtnwait %1:texec\nreturn',
    ['ab', '01'],
    'textgosub *t',
  ],
  'clickstr and linepage are marks too': [
    'あ。い_。う\nmov $1,$0\nliteral_print $1\nend\n*t\nispage %0:add $0,_itoa(%0)\nreturn',
    ['あ。い。う', '01'],
    'textgosub *t:clickstr "。",0:linepage',
  ],
  'a tag goes to the pretext routine': [
    '[Ann/7]`hello\n`$1 %1\nend\n*p\nif %1==0 gettag $1,%1\nreturn',
    ['hello', 'Ann 7'],
    'pretextgosub *p',
  ],
  'codes and readings stay out of the log': [
    '#ff0000!s10(漢/かん)字!w5!sd\n`50% of $ #1234567',
    ['漢字', '50% of $ 7'],
    'rubyon',
  ],
  "Ponscripter's text": ["mov %0,4\n^~i~``a''~i~ -|- {%0}#@^@", ['“a” -- 4@']],
  'strings count characters': [
    'len %0,"日本語":mid $0,"日本語",1,9:split "a,,3",",",$1,$2,%1:itoa2 $3,-1\n`%0 $0 $1[$2]%1 $3',
    ['3 本語 a[]3 －１'],
  ],
  'arrays have one cell more than dim says': [
    'movl ?0[1],1,2,3:add ?0[1][2],4\n`?0[1][2] ?0[0][0]',
    ['7 0'],
    'dim ?0[1][2]',
  ],
  'intlimit clamps each write': ['mov %0,99:sub %0,1\n`%0', ['4'], 'intlimit 0,-5,5'],
  'reset clears only the locals': ['inc %0:inc %200\nif %200<3 reset\n`%0 %200', ['1 3']],
  'tablegoto falls through, and lchk knows where it has been': [
    'tablegoto 5,*a\nif lchk *a `no\ngoto "*A"\n*a\nif lchk *a `yes',
    ['yes'],
  ],
  'waits take no time, but the stopwatch runs': ['resettimer:wait 60000:gettimer %0\n`%0', ['60000']],
  'csel is answered through the script': [
    'csel "a",*a,"b",*b\n*a\n`first\nend\n*b\n*customsel\ngetcselnum %1\ncselbtn 0,5,0,0:cselbtn 1,6,0,30\nselectbtnwait %0\n`%0 of %1\ncselgoto %0-5',
    ['5 of 2', 'first'],
  ],
};

for (const [title, [body, lines, definitions]] of Object.entries(PROGRAMS)) {
  test(title, async (t) => {
    const novel = await TestNovel.run(t, novelScript(body, definitions));
    t.deepEqual([novel.lines, novel.warnings, novel.machine.fault], [lines, [], undefined]);
  });
}

const FAULTS = {
  'mov %0,1/%1': 'division by zero',
  'goto "*strat"': "there is no label *strat; did you mean 'start'?",
  return: "'return' has no 'gosub' to return to",
  next: "'next' is in no 'for' loop",
  'dim ?0[2]:mov ?0[3],1': 'an index of ?0 is 3, and must be from 0 to 2',
  'mov %0,"x"': '"x" is a string, but a number is needed',
  'mov %0': "'mov' has 1 argument, but takes variable,value",
  'mov %0,_eval("1+")': '_eval("1+"): expected a value, but the line ends',
  'if %0==0 goto *start': "endless loop: this 'goto' comes round again and again, with nothing that waits or changes",
};

for (const [body, message] of Object.entries(FAULTS)) {
  test(`'${body}' stops the game at its line`, async (t) => {
    const { machine } = await TestNovel.run(t, novelScript(body));
    t.deepEqual([machine.fault, machine.stack()[0].at.line], [message, 6]);
  });
}

test('what is unknown, unsupported or missing warns once, and the story goes on', async (t) => {
  const body =
    'for %0=1 to 2\nwiat 5,{odd}:mpegplay "a.mpg",1:bg "no.png",1:bgm "no.ogg"\nprint 99,10,"whirl.dll/r"\nnext\ninput $0,"Name?","Ann",8,0\n`$0';
  const novel = await TestNovel.run(t, novelScript(body));
  t.deepEqual(novel.lines, ['Ann']);
  t.deepEqual(novel.warnings, [
    "unknown command 'wiat' is skipped; did you mean 'wait'?",
    "'mpegplay' is not supported, and is skipped",
    'no.png: no such file',
    'no.ogg: no such file',
    "'whirl.dll/r' needs a plug-in, and plug-ins are not supported",
    "'input' is not supported, and is skipped",
  ]);
});

test('check reads what is never reached', async (t) => {
  const body =
    'end\nfrobnicate\nld c,face,1\nselect "a",*start,\n"b",*gone\nmov %0,(1\nbg "open\n*START\ndwave 0,"v\\1.ogg"';
  const novel = await TestNovel.open(t, novelScript(body, 'stralias face,":a;face.bmp"'));
  t.deepEqual(
    novel.check().map(({ at, severity, message }) => `${at.line} ${severity}: ${message}`),
    [
      "7 warning: unknown command 'frobnicate'",
      '8 warning: face.bmp: no such file',
      '9 error: there is no label *gone',
      "11 error: expected ')', but the line ends",
      '12 warning: open: no such file',
      '12 error: the string is not closed',
      '13 error: the label *start is defined twice',
      '14 warning: v/1.ogg: no such file',
    ],
  );
});

test('an unattended game ends when it is back at its title', async (t) => {
  const novel = await TestNovel.run(t, novelScript('select "a",*a,"b",*b\n*a\n`A\nreset\n*b\n`B\nreset'), {
    autoChoices: [2],
  });
  t.deepEqual([novel.lines, novel.machine.ended], [['B', 'A'], true]);
});

test('random numbers follow the seed, and cover their range', async (t) => {
  const script = novelScript('for %0=1 to 60:rnd2 %1,-1,1\n`%1\nnext');
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => TestNovel.run(t, script, { seed })));
  t.deepEqual(first.lines, again.lines);
  t.notDeepEqual(first.lines, other.lines);
  t.deepEqual(
    [...new Set(first.lines)].toSorted((a, b) => a - b),
    ['-1', '0', '1'],
  );
});

test('random expressions have the value of their tree, with only the parentheses that precedence needs', async (t) => {
  const random = seededRandom(1);
  const ranks = [
    { '||': (a, b) => a !== 0 || b !== 0 },
    { '&&': (a, b) => a !== 0 && b !== 0 },
    { '==': (a, b) => a === b, '<>': (a, b) => a !== b, '<': (a, b) => a < b, '>=': (a, b) => a >= b },
    { '+': (a, b) => a + b, '-': (a, b) => a - b },
    { '*': Math.imul, '/': (a, b) => a / b, mod: (a, b) => a % b },
  ];
  const tree = (depth) => {
    const value = random.pick([random.between(-9, 9), random.word() >> 1]);
    if (depth === 0) return { text: String(value), value, rank: ranks.length };
    const rank = random.pick([0, 1, 2, 3, 3, 4, 4]);
    const [sign, apply] = random.pick(Object.entries(ranks[rank]));
    const [left, right] = [tree(random.below(depth)), tree(random.below(depth))];
    if (rank === 4 && right.value === 0) return left;
    const operand = (side, least) => (side.rank < least ? `(${side.text})` : side.text);
    return {
      text: `${operand(left, rank)} ${sign} ${operand(right, rank + 1)}`,
      value: apply(left.value, right.value) | 0,
      rank,
    };
  };
  const trees = Array.from({ length: 300 }, () => tree(5));
  const novel = await TestNovel.run(t, novelScript(trees.map(({ text }) => `mov %0,${text}\n\`%0`).join('\n')));
  t.deepEqual(
    novel.lines,
    trees.map(({ value }) => String(value)),
  );
});
