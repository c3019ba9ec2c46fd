import test from 'ava';
import { novelScript, TestNovel } from '../helpers/novel.js';
import { seededRandom } from '../helpers/random.js';
import { wavFile } from '../helpers/sound.js';

const INSTANT = 'defaultspeed 0,0,0';
const PAGES =
  '`one\\\n`two\\\n`three\\\n*ask\n`Which?\nselect "Left",*left,"Right",*right\n*left\ninc %0\n`left\\\n`more\\\ngoto *start\n*right\n`right\\';
const BUTTONS = `lsp 1,":s/16,16,0;#ffffff#ff0000Play",10,10:lsp 2,">40,20,#00ff00",10,50:lsph 3,">9,9,#0000ff",0,0:print 1
*menu
btndef "":spbtn 1,1
exbtn 2,2,"P3" ;Gallery
exbtn_d "C3":btn 3,200,50,40,20,0,0
btnwait %0
\`%0/
if %0==3 gosub *options
br:goto *menu
*options
return`;

async function opened(t, body = PAGES, definitions = INSTANT) {
  const novel = await TestNovel.open(t, novelScript(body, definitions));
  novel.play('wait 2');
  return novel;
}

/** The page after each of the commands. */
function pagesAfter(novel, ...commands) {
  return commands.map((command) => [novel.play(command), novel.page][1]);
}

test('text appears by the character, a click completes it, and the next goes on', async (t) => {
  const novel = await opened(t, '!s100`abcdefghij@klm\\\n`next@', '');
  t.deepEqual(pagesAfter(novel, 'wait 18', 'press a', 'press start | wait 30', 'text-speed instant | press a'), [
    'abcd',
    'abcdefghij',
    'abcdefghijklm',
    'next',
  ]);
});

test('no character is lost when text overflows its box', async (t) => {
  const random = seededRandom(3);
  const text = Array.from({ length: 120 }, () => random.pick(['word ', '日本語', '。', 'x'.repeat(30), 'é, '])).join(
    '',
  );
  const novel = await opened(t, `setwindow 0,0,10,3,16,16,0,0,0,0,0,#999999,0,0,99,99\n\`${text}\\`);
  const pages = [];
  for (; !novel.machine.ended; novel.play('advance | wait 1')) pages.push(novel.page);
  t.true(pages.length > 10);
  t.is(pages.join('').replaceAll(' ', ''), text.replaceAll(' ', ''));
});

test('a held button turns the pages, and stops at a choice', async (t) => {
  const novel = await opened(t);
  t.deepEqual(pagesAfter(novel, 'hold a | wait 30', 'wait 200'), ['two', 'Which?']);
  t.is(novel.value('%0'), 0);
});

test('options are picked by keys, by pointer, by number and by text', async (t) => {
  for (const pick of [
    'press down | press a',
    'press up | press start',
    'pointer 30 80 left | wait 1',
    'choose 2 | wait 1',
    'choose rIGh | wait 1',
    'pick 2 | wait 1',
  ]) {
    const novel = await opened(t);
    t.deepEqual(novel.play('advance 3 | until-choice | choices'), ['1 Left', '2 Right']);
    t.is(novel.focused, 'Left');
    t.deepEqual(pagesAfter(novel, pick), ['right'], pick);
  }
});

test('a wrong choose is an error that lists the choices, and until-choice has a limit', async (t) => {
  const novel = await opened(t);
  t.throws(() => novel.play('until-choice 5'), { message: /no choice was offered within 5 frames/ });
  novel.play('choose Up | until-choice');
  t.deepEqual(novel.warnings, ["choose: 'Up' is not among the choices, which are 1 Left, 2 Right"]);
});

test('buttons are named, focused by direction or pointer, and answer as the script expects', async (t) => {
  const novel = await opened(t, BUTTONS);
  t.deepEqual(novel.play('choices'), ['1 Play', '2 Gallery', '3 options']);
  const focusAfter = (command) => [novel.play(command), novel.focused, ...novel.colours([0, 0])].slice(1);
  t.deepEqual(['press down', 'press right', 'pointer 12 12 | wait 1'].map(focusAfter), [
    ['Gallery', 0x0000ff],
    ['options', 0],
    ['Play', 0],
  ]);
  novel.play(
    'press a | wait 2 | pointer 210 60 left | wait 2 | pointer 300 200 | wait 1 | pointer 300 200 left | wait 2 | press b | wait 2',
  );
  t.deepEqual(novel.lines, ['1', '3', '0', '-1']);
});

test('btntime, getcursor and checkkey serve games of action', async (t) => {
  const novel = await opened(t, '*a\nbtndef "":btntime 500:getcursor:btnwait %0:checkkey %1,"LEFT"\n`%0 %1\ngoto *a');
  novel.play('press left | wait 40');
  t.deepEqual(novel.lines, ['-43 1', '-2 0']);
});

test('a trap catches a click during a wait', async (t) => {
  const novel = await opened(t, 'trap *out:wait 60000\n`slow@\n*out\n`skipped@');
  t.deepEqual(pagesAfter(novel, 'press a'), ['skipped']);
});

test('skipping stops at unread text and at choices', async (t) => {
  const novel = await opened(t);
  t.deepEqual(
    pagesAfter(
      novel,
      'skip | wait 20',
      'skip-all | wait 20',
      'press a | advance 2 | wait 5',
      'skip | wait 20',
      'press a | skip | wait 20',
    ),
    ['two', 'Which?', 'one', 'Which?', 'Which?'],
  );
  t.is(novel.value('%0'), 2);
});

test('auto mode waits for the reader and for the voice', async (t) => {
  const script = novelScript('`one\\\ndwave 0,"v.wav"\n`two\\\n`three\\\n`four\\', INSTANT);
  const novel = await TestNovel.open(t, { '0.txt': script, 'v.wav': wavFile({ length: 24_000, rate: 8000 }) });
  t.deepEqual(pagesAfter(novel, 'auto | wait 50', 'wait 20', 'wait 150', 'wait 40', 'press a | wait 200'), [
    'one',
    'two',
    'two',
    'three',
    'three',
  ]);
});

test('the backlog scrolls, the box hides, and neither moves the story', async (t) => {
  const novel = await opened(t);
  const pages = pagesAfter(
    novel,
    'advance 2 | wait 3',
    'press up',
    'press up',
    'press down | press down',
    'hide-text | wait 1',
    'press a',
  );
  t.deepEqual(pages, ['three', 'one\n\ntwo', 'one', 'three', undefined, 'three']);
});

test('the last choice comes back with its variables', async (t) => {
  const novel = await opened(t);
  t.deepEqual(pagesAfter(novel, 'choose Left | wait 9', 'last-choice | wait 1'), ['left', 'Which?']);
  t.deepEqual([novel.value('%0'), novel.focused], [0, 'Left']);
});

test("the game's menu saves and loads, with the picture and the music, and keeps the globals", async (t) => {
  const script = novelScript(
    'bg #ff0000,1:bgm "m.wav":mov %0,1\n`first@ half\\\nbg #0000ff,1:stop:mov %0,2:mov %200,7\n`second\\',
    `${INSTANT}:rmenu "Keep",save,"Recall",load`,
  );
  const novel = await TestNovel.open(t, { '0.txt': script, 'm.wav': wavFile({ length: 100 }) });
  t.deepEqual(novel.play('clock 2031-02-03T04:05:06 | wait 2 | press b | choices'), ['1 Keep', '2 Recall']);
  novel.play('press a | press down | press a | advance 2 | wait 5 | press back | choose Recall | wait 1');
  t.deepEqual(novel.play('choices').slice(0, 2), ['1 Slot 1  empty', '2 Slot 2  2031-02-03 04:05  first']);
  t.deepEqual(pagesAfter(novel, 'choose 2 | wait 2', 'press a'), ['first', 'first half']);
  t.deepEqual([novel.value('%0'), novel.value('%200'), novel.colours([319, 239])], [1, 7, [0x990000]]);
  t.regex(novel.machine.abilities.views().at(-1).rows()[0].text, /^music m.wav .* loops$/);
});

test("a save from the script's own menu resumes in the text", async (t) => {
  const routine =
    '*t\nbtndef "":textbtnwait %9\nif %9==-1 && %200==0 inc %200:savegame 1:goto *t\nif %9==-1 loadgame 1\ntexec:return';
  const novel = await opened(t, `\`a@b\\\n\`c\\\nend\n${routine}`, `${INSTANT}:textgosub *t`);
  t.deepEqual(pagesAfter(novel, 'press b | press a', 'press a', 'press b', 'press a'), ['ab', 'c', 'a', 'ab']);
  t.is(novel.machine.stack().length, 2);
});
