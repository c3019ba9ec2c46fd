import test from 'ava';
import { actorAt, after, increment, pushAll, ROOM, sceneOf } from '../helpers/gbvm.js';
import { play } from '../helpers/toy-session.js';

const TALK = {
  script: '.script = TO_FAR_PTR_T(talk)',
  scripts: `_talk:: VM_SET B, .ARG0 | ${increment('A')} | VM_STOP`,
};
const trigger = (x, y) =>
  `{${x}, ${x}, ${y}, ${y}, TO_FAR_PTR_T(talk), TRIGGER_HAS_ENTER_SCRIPT + TRIGGER_HAS_LEAVE_SCRIPT}`;
const roomWith = (rows) => ROOM.map((row, y) => rows[y] ?? row);

test('top-down: a tap walks one cell, and walls and actors stop it', (t) => {
  const session = sceneOf({ actors: [actorAt(8, 8, TALK.script)], scripts: TALK.scripts });
  t.is(after(session, 'press right | wait 20', 'player.pos.x'), '1280');
  t.is(after(session, 'press right 40 | press a', 'player.pos.x, A, actors[1].dir'), '1536 1 3');
  t.is(after(session, 'press left 90', 'player.pos.x'), '256');
  t.is(after(sceneOf({ fields: { topdown_grid: 16 } }), 'press right | wait 20', 'player.pos'), '{x: 1536, y: 2304}');
});

test('top-down: a trigger runs on entering and on leaving', (t) => {
  const session = sceneOf({ triggers: [trigger(4, 9)], scripts: TALK.scripts });
  t.is(after(session, 'press down | wait 20', 'A, B'), '1 1');
  t.is(after(session, 'press down | wait 20', 'A, B'), '2 2');
});

test('top-down: touching an enemy hurts every 21 frames', (t) => {
  const actors = [actorAt(4, 8, '.collision_group = COLLISION_GROUP_2')];
  const session = sceneOf({ actors, scripts: TALK.scripts, scene: '.script_p_hit1 = TO_FAR_PTR_T(talk)' });
  t.is(after(session, 'wait 42', 'A, B'), '3 4');
});

test('point and click: the cursor crosses walls, and shows what it can click', (t) => {
  const session = sceneOf({ type: 'POINTNCLICK', triggers: [trigger(0, 8)], scripts: TALK.scripts });
  t.is(after(session, 'press a', 'A, player.animation'), '0 0');
  t.is(after(session, 'press left 60 | press a', 'player.pos.x, A, player.animation'), '0 1 1');
});

test("shoot 'em up: the scene scrolls to its end and takes the player along", (t) => {
  const map = ROOM.map((row) => row[1].repeat(40));
  const shooter = (defines) => sceneOf({ type: 'SHMUP', map, defines, fields: { shooter_scroll_speed: 32 } });
  const free = shooter([]);
  t.is(after(free, 'press left 300', 'scroll_x, player.pos.x'), '160 5120');
  const locked = shooter(['SHOOTER_MOVEMENT_TYPE MOVEMENT_TYPE_LOCK_PERPENDICULAR']);
  t.is(after(locked, 'press left+up 300', 'scroll_x, player.pos.y'), '160 256');
});

test('logo: no button moves anything', (t) => {
  t.is(after(sceneOf({ type: 'LOGO' }), 'press right 20', 'player.pos.x'), '1024');
});

const ADVENTURE = { adv_walk_vel: 4096, adv_walk_acc: 4096, adv_dec: 4096, adv_run_vel: 8192, adv_run_acc: 8192 };
const adventure = (defines, fields, parts) =>
  sceneOf({ type: 'ADVENTURE', defines, fields: { ...ADVENTURE, ...fields }, ...parts });

test('adventure: walking, running and four-way movement', (t) => {
  t.is(after(adventure([]), 'press right 10', 'player.pos.x'), '1344');
  t.is(after(adventure(['FEAT_ADVENTURE_RUN']), 'hold b | wait 2 | hold right | wait 10', 'player.pos.x'), '1664');
  const fourWay = adventure(['INPUT_ADVENTURE_MOVE_TYPE MOVE_TYPE_4_WAY']);
  t.is(after(fourWay, 'hold right | wait 2 | hold down | wait 3', 'player.pos'), '{x: 1088, y: 2144}');
});

test('adventure: a solid actor stops the player, who then pushes', (t) => {
  const actors = [actorAt(7, 8, '.collision_group = COLLISION_GROUP_FLAG_SOLID')];
  const init = `${pushAll(11, 'BANK', '_talk')} | VM_CALL_NATIVE b_adv_callback_attach, _adv_callback_attach`;
  const session = adventure(
    ['FEAT_ADVENTURE_PUSH'],
    { adv_push_delay_frames: 5 },
    { actors, init, scripts: TALK.scripts },
  );
  t.is(after(session, 'hold right | wait 30', 'player.pos.x, adv_state, A'), '1280 5 1');
});

test('adventure: a double tap dashes, and a knockback goes against the facing', (t) => {
  const fields = { adv_dash_active: 1, adv_dash_mask: 255, adv_dash_dist: 1000, adv_dash_frames: 5 };
  const dasher = adventure(['FEAT_ADVENTURE_DASH', 'INPUT_ADVENTURE_DASH DASH_INPUT_DOUBLE_TAP'], fields);
  t.is(after(dasher, 'press right | press right | wait 10', 'player.pos.x'), String(1024 + 64 + 1000));
  const hit = adventure(['FEAT_ADVENTURE_KNOCKBACK'], { adv_knockback_vel_x: 4096, adv_knockback_frames: 4 });
  t.is(after(hit, 'set adv_next_state = 2 | wait 10', 'player.pos.x, adv_state'), '896 0');
});

const PHYSICS = {
  ...{ plat_walk_vel: 6400, plat_walk_acc: 6400, plat_dec: 6400, plat_air_control: 1, plat_climb_vel: 4096 },
  ...{ plat_grav: 1792, plat_hold_grav: 512, plat_max_fall_vel: 20000, plat_jump_vel: 16384, plat_extra_jumps: 1 },
};
const platformer = (features, parts = {}) =>
  sceneOf({
    type: 'PLATFORM',
    at: [4, 16],
    ...parts,
    defines: features.map((name) => `FEAT_PLATFORM_${name}`),
    fields: { ...PHYSICS, ...parts.fields },
  });

/** In pixels above the floor. */
function peakOf(session, ...commands) {
  const heights = [];
  session.on('frame', () => heights.push((4096 - Number(after(session, '', 'player.pos.y'))) >> 5));
  play(session, `${commands.join(' | ')} | wait 90`);
  return Math.max(...heights);
}

test('platformer: a held jump goes higher, and each kind of jump needs its switch', (t) => {
  const twice = ['press a', 'wait 8', 'press a'];
  t.is(peakOf(platformer([]), 'press a'), 0);
  const [tap, held] = [peakOf(platformer(['JUMP']), 'press a'), peakOf(platformer(['JUMP']), 'press a 40')];
  t.deepEqual([tap, held], [16, 62]);
  t.is(peakOf(platformer(['JUMP']), ...twice), tap);
  t.true(peakOf(platformer(['JUMP', 'DOUBLE_JUMP']), ...twice) > 1.8 * tap);
});

test('platformer: a thin floor is passed from below, and dropped through on request', (t) => {
  const session = platformer(['JUMP', 'DROP_THROUGH'], {
    map: roomWith({ 13: `#${'-'.repeat(18)}#` }),
    fields: { plat_drop_through_active: 1 },
  });
  t.is(after(session, 'press a 40 | wait 40', 'player.pos.y'), '3072');
  t.is(after(session, 'press down | wait 40', 'player.pos.y'), '4096');
});

test('platformer: ladders and slopes lead up', (t) => {
  const rungs = Object.fromEntries([13, 14, 15, 16].map((y) => [y, `#   ${y === 13 ? 'T' : 'H'}`.padEnd(20)]));
  t.is(
    after(
      platformer(['JUMP', 'LADDERS', 'LADDERS_HOP'], { map: roomWith(rungs) }),
      'press up 60 | wait 20',
      'player.pos.y, plat_state',
    ),
    '3072 1',
  );
  const map = roomWith({ 15: '#        /##########', 16: '#       /###########' });
  t.is(after(platformer(['SLOPES'], { map }), 'press right 45', 'player.pos.y'), '3584');
  t.is(after(platformer([], { map }), 'press right 45', 'player.pos.y'), '4096');
});

test('platformer: a wall slows a fall and can be jumped off', (t) => {
  const fields = { plat_wall_slide: 1, plat_wall_slide_vel: 1024, plat_wall_jump_max: 1, plat_wall_kick: 600 };
  const session = platformer(['JUMP', 'WALL_JUMP'], { at: [1, 3], fields });
  t.is(after(session, 'hold left | wait 10', 'plat_state, plat_vel_y'), '5 1024');
  t.is(after(session, 'press a', 'plat_state, plat_vel_x, plat_jump_type'), '2 7000 3');
});

test('platformer: a moving platform carries the player', (t) => {
  const actors = [actorAt(4, 10, '.collision_group = COLLISION_GROUP_FLAG_PLATFORM')];
  const init = `VM_INPUT_WAIT 128 | ${pushAll(1, 2048, 2560, 0)} | VM_ACTOR_MOVE_TO .ARG3`;
  t.is(
    after(platformer([], { at: [4, 8], actors, init }), 'wait 20 | press start | wait 60', 'player.pos'),
    '{x: 2048, y: 2304}',
  );
});
