import test from 'ava';
import { actorAt, after, increment, pushAll, ROOM, sceneOf, sessionOf } from '../helpers/gbvm.js';
import { loggedTexts, play } from '../helpers/toy-session.js';

const counter = (label, variable) => `${label}: | ${increment(variable)} | VM_STOP`;
const MENU = `VM_LOAD_TEXT 0 | .asciz "\\001\\001\\003\\003\\002Tea\\nCoffee" | VM_OVERLAY_SHOW 0, 14, .UI_COLOR_WHITE, .UI_DRAW_FRAME
  VM_DISPLAY_TEXT | VM_OVERLAY_WAIT .UI_MODAL, .UI_WAIT_TEXT | VM_SET_CONST A, 9
  VM_CHOICE A, OPTIONS, 2 | .MENUITEM 1, 1, 0, 0, 0, 2 | .MENUITEM 1, 2, 0, 0, 1, 0 | VM_STOP`;

test('an input script gets its button, and can hide it from the scene', (t) => {
  const attach = (slot) =>
    `VM_CONTEXT_PREPARE 1, 0, pushed | VM_INPUT_ATTACH 8, ${slot} | VM_STOP | pushed: VM_SET B, .ARG0 | ${counter('count', 'A')}`;
  t.is(after(sessionOf(attach(1)), 'press down 7 | press down 7', 'A, B, player.pos.y'), '2 8 512');
  t.is(after(sessionOf(attach('1|.OVERRIDE_DEFAULT')), 'press down 8', 'A, player.pos.y'), '1 0');
});

test('a timer stops, and resets to its whole interval', (t) => {
  const timer = (then) =>
    sessionOf(
      `VM_TIMER_PREPARE 2, 0, tick | VM_TIMER_SET 2, 2 | VM_INPUT_WAIT 16 | ${then} | VM_STOP | ${counter('tick', 'A')}`,
    );
  t.is(after(timer(''), 'wait 100', 'A'), '3');
  t.is(after(timer('VM_TIMER_STOP 2'), 'wait 20 | press a | wait 78', 'A'), '1');
  t.is(after(timer('VM_TIMER_RESET 2'), 'wait 35 | press a | wait 63', 'A'), '3');
  t.is(after(timer('VM_TIMER_RESET 2'), 'wait 35 | press a | wait 20', 'A'), '1');
});

test('a seventeenth thread does not start', (t) => {
  const source = `VM_SET_CONST B, 30 | 1$: VM_BEGINTHREAD 0, sleeper, C, 0 | VM_LOOP B, 1$, 0 | sleeper: ${increment('A')} | VM_INPUT_WAIT 0`;
  t.is(after(sessionOf(source), 'wait 2', 'A'), '16');
});

test('a menu moves, cancels and gives its last item as 0', (t) => {
  const menu = (options, buttons) =>
    after(sessionOf(`OPTIONS = ${options} | ${MENU}`), `wait 5 | ${buttons} | wait 1`, 'A');
  t.is(menu(0, 'press down | press down | press a'), '2');
  t.is(menu(0, 'press b'), '9');
  t.is(menu('.UI_MENU_CANCEL_B', 'press b'), '0');
  t.is(menu('.UI_MENU_LAST_0', 'press down | press a'), '0');
  t.is(menu('.UI_MENU_SET_START', 'press a'), '2');
});

test('a menu offers its items as choices, and --choose answers it', (t) => {
  const session = sessionOf(`OPTIONS = 0 | ${MENU}`);
  t.deepEqual(play(session, 'wait 5 | choices | pick 2 | wait 1 | choices | print A'), ['1 Tea', '2 Coffee', '2']);
  t.is(after(sessionOf(`OPTIONS = 0 | ${MENU}`, { start: { autoChoices: [2] } }), 'wait 5', 'A'), '2');
});

test('text takes a step a character, and A skips the rest', (t) => {
  const source =
    'VM_LOAD_TEXT 0 | .asciz "0123456789" | VM_DISPLAY_TEXT | VM_OVERLAY_WAIT .UI_MODAL, .UI_WAIT_TEXT | VM_GET_UINT8 A, _game_time | VM_STOP';
  t.is(after(sessionOf(source), 'wait 20', 'A'), '11');
  t.is(after(sessionOf(source), 'wait 2 | press a | wait 20', 'A'), '3');
  const fromStack = `${pushAll(42, 'words', 0)} | VM_LOAD_TEXT_EX 3 | VM_DISPLAY_TEXT | VM_STOP | words: .asciz "%D4%%"`;
  t.is(after(sessionOf(fromStack), 'wait 1', 'text'), '0042%');
});

test('a scripted move stops at walls and actors only when asked to', (t) => {
  const moved = (attributes, x) => {
    const init = `${pushAll(0, x * 256, 2048, attributes)} | VM_ACTOR_MOVE_TO .ARG3`;
    return after(sceneOf({ init, actors: [actorAt(12, 8)] }), 'wait 200', 'player.pos.x, player.dir');
  };
  t.is(moved(0, 0), '0 3');
  t.is(moved('.ACTOR_ATTR_CHECK_COLL', 0), '256 3');
  t.is(moved('.ACTOR_ATTR_CHECK_COLL', 15), '2560 1');
  t.is(moved('.ACTOR_ATTR_CHECK_COLL_WALLS', 15), '3840 1');
  const relative = `${pushAll(0, 300, -256)} | VM_ACTOR_MOVE_TO_INIT .ARG2, .ACTOR_ATTR_RELATIVE_SNAP_TILE | VM_ACTOR_MOVE_TO_XY .ARG2, 0`;
  t.is(after(sceneOf({ init: relative }), 'wait 12', 'player.pos'), '{x: 1280, y: 1792}');
});

test('the camera follows, moves by script, and wakes the actors that it uncovers', (t) => {
  const map = ROOM.map((row) => row.slice(0, -1).padEnd(60, row[1]));
  const actors = [actorAt(50, 4, '.script_update = TO_FAR_PTR_T(wake)')];
  const init = `VM_INPUT_WAIT 16 | ${pushAll(12800, 2304)} | VM_CAMERA_MOVE_TO .ARG1, 128, .CAMERA_UNLOCK`;
  const session = sceneOf({ map, actors, init, scripts: counter('_wake:', 'A') });
  t.is(after(session, 'press right 80', 'scroll_x, A'), '40 0');
  t.is(after(session, 'press a | wait 80', 'scroll_x, A, camera_settings'), '320 1 0');
});

test('a projectile flies, hits its target once and is used up', (t) => {
  const data = `const projectile_def_t shots[] = {{.sprite = TO_FAR_PTR_T(sprite_person), .move_speed = 64, .life_time = 200,
    .bounds = {0, 255, 0, 255}, .collision_group = COLLISION_GROUP_3, .collision_mask = COLLISION_GROUP_1}};`;
  const session = sceneOf({
    data,
    scene: '.n_projectiles = 1, .projectiles = TO_FAR_PTR_T(shots)',
    actors: [actorAt(14, 3, '.collision_group = COLLISION_GROUP_1, .script = TO_FAR_PTR_T(hit)')],
    init: `${pushAll(512, 768, 64)} | VM_PROJECTILE_LAUNCH 0, .ARG2`,
    scripts: `_hit:: VM_SET B, .ARG0 | ${counter('count', 'A')}`,
  });
  t.is(after(session, '', 'projectile_count, A'), '1 0');
  t.is(after(session, 'wait 60', 'projectile_count, A, B'), '0 1 8');
});

test('the scene stack brings the player back, and a full one forgets its oldest', (t) => {
  const session = sceneOf({ init: `${increment('A')} | VM_SCENE_PUSH | VM_IDLE | VM_INPUT_WAIT 16 | VM_SCENE_POP` });
  t.is(after(session, 'press down 16', 'player.pos.y, player.dir'), '2560 0');
  t.is(after(session, 'press a', 'player.pos.y, player.dir, A'), '2048 1 2');
  const leaky = sessionOf('VM_SET_CONST A, 9 | 1$: VM_SCENE_PUSH | VM_LOOP A, 1$, 0 | VM_STOP');
  t.is(after(leaky, 'wait 1', 'scene_stack_depth'), '8');
  t.deepEqual(loggedTexts(leaky), ['the scene stack is full at 8 scenes, so the oldest is forgotten (game.s:3)']);
});

test('all four buttons together restart the game', (t) => {
  const session = sceneOf({ init: increment('A') });
  t.is(after(session, 'set B = 5 | press down 8 | press a+b+start+back | wait 30', 'A, B, player.pos.y'), '1 0 2048');
});

test('absent devices say so, and the script goes on', (t) => {
  const session = sessionOf(
    'VM_PRINTER_DETECT A, 1 | VM_RUMBLE 1 | VM_SGB_TRANSFER | .db 1 | .ds 15 | VM_SIO_EXCHANGE C, D, 1 | VM_SET_CONST B, 1 | VM_STOP',
  );
  t.is(after(session, 'wait 1', 'A, B'), '240 1');
  t.regex(loggedTexts(session).join('\n'), /Printer.*game.s:2\)\n.*rumble.*\n.*Super Game Boy/);
});

test('scripts read engine fields by their names in C', (t) => {
  const init = 'VM_GET_INT16 A, _image_width | VM_GET_UINT8 B, _DMG_palette | VM_GET_INT16 C, _actors+1';
  t.is(after(sceneOf({ init }), '', 'A, B, C'), '160 228 1024');
});

test('a rate limit lets a loop through every few frames', (t) => {
  t.is(
    after(
      sessionOf(`1$: VM_RATE_LIMIT_CONST 10, B, 2$ | ${increment('A')} | 2$: VM_IDLE | VM_JUMP 1$`),
      'wait 35',
      'A',
    ),
    '4',
  );
});

test('a frame of endless scene changes or jumps is a fault without any flag', (t) => {
  const loops = { 'VM_SCENE_PUSH | VM_SCENE_POP': /endless.*2000 times/, '1$: VM_JUMP 1$': /endless.*VM_IDLE/ };
  for (const [source, message] of Object.entries(loops)) {
    const { machine } = sessionOf(source);
    machine.beginFrame({ pads: [0] });
    t.is(machine.run(2 ** 28), 'faulted');
    t.regex(machine.fault, message);
  }
});
