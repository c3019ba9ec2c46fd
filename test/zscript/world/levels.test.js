import { readFileSync } from 'node:fs';
import test from 'ava';
import { binaryRooms, freedoomPath, textRooms, wadFile } from '../../helpers/doom-files.js';
import { testWith } from '../../helpers/optional.js';
import { onLoad, say, startGame } from './rig.js';

const ROOMS = wadFile([...binaryRooms('MAP01'), ...binaryRooms('MAP02', 'hexen'), ...textRooms('MAP03')]);
const LAMP = 'class Lamp : Actor { int user_charge; }';
const MAPINFO = 'DoomEdNums { 20000 = Lamp }';
const inRooms = (source, map) => startGame(LAMP + source, { files: { MAPINFO }, mods: [ROOMS], map });
const logOnLoad = (body, map) =>
  inRooms(onLoad(body), map)
    .run('wait 1')
    .filter((text) => !text.startsWith(`${map} has`));
const COUNTS = ['Vertexes', 'Lines', 'Sides', 'Sectors'].map((parts) => `level.${parts}.Size()`);

for (const map of ['MAP01', 'MAP02', 'MAP03']) {
  test(`${map}: scripts see its parts, sectors and things`, (t) => {
    const body = `
      ${say('level.MapName', ...COUNTS)}
      let lamp = Actor(ThinkerIterator.Create("Lamp").Next());
      let room = lamp.CurSector;
      ${say('room.Index()', 'room.LightLevel', 'TexMan.GetName(room.GetTexture(Sector.floor))', 'room.Lines.Size()', 'room.CenterSpot')}
      ${say('level.CreateSectorTagIterator(7).Next()', 'level.Lines[6].BackSector == room', 'level.Sectors[0].CeilingPlane.ZAtPoint((1, 1))')}
      ${say('players[0].mo.pos.xy', 'level.PointInSector((5, 5)).Index()', 'level.Sectors[0].FindLowestCeilingSurrounding()')}`;
    t.deepEqual(logOnLoad(body, map), [
      `${map} 6 7 8 2`,
      '1 96 MUD 4 (192.00000, 64.00000)',
      '1 1 128.00000',
      '(32.00000, 64.00000) 0 96.00000',
    ]);
  });
}

test('a UDMF map gives its user keys, further IDs and slopes', (t) => {
  const body = `
    let door = level.Lines[level.CreateLineIdIterator(11).Next()];
    ${say("door.GetUDMFInt('user_count')", "door.GetUDMFString('user_word')", "door.Sidedef[1].GetUDMFFloat('user_share')")}
    let lamp = Lamp(level.CreateActorIterator(5).Next());
    ${say('lamp.user_charge', 'lamp.pos.z')}`;
  t.deepEqual(logOnLoad(body, 'MAP03'), ['16 a "door" 0.25000', '12 60.00000']);
});

test('a line runs the specials that halfblock has, and names one that it lacks', (t) => {
  const body = `level.Lines[6].Activate(null, 0, SPAC_Use); ${say('level.Sectors[1].LightLevel')}`;
  t.deepEqual(logOnLoad(body, 'MAP02'), ['33']);
  t.throws(() => logOnLoad(body, 'MAP01'), { message: /the action special 12 is not supported by halfblock/ });
});

test('the empty level has no sectors, and says how to get some', (t) => {
  t.throws(() => logOnLoad('level.PointInSector((0, 0));'), { message: /PointInSector needs a map.*--map/ });
});

test('the top-down view shows floors in their light, walls and the player', (t) => {
  const game = inRooms(
    'class Main : EventHandler { override void WorldTick() { if (level.time == 1) level.Sectors[0].LightLevel = 0; } }',
    'MAP01',
  );
  game.run('wait 1');
  const [outside, wall, player, bright, dim] = game.colours([320, 20], [100, 90], [94, 240], [200, 150], [400, 150]);
  t.deepEqual([outside, wall, player], ['000000', 'f0e6d2', 'ffffff']);
  t.true(bright > dim);
  game.run('wait 1');
  t.true(game.colours([200, 150])[0] < dim);
});

test('a change of level keeps static handlers and the player, and the last exit ends the game', (t) => {
  const game = inRooms(
    `class Always : StaticEventHandler {
      int levels;
      override void WorldLoaded(WorldEvent e) { ${say('level.MapName', '++levels', 'players[0].mo.health--')} }
      override void WorldUnloaded(WorldEvent e) { ${say('"to"', 'e.NextMap')} }
    }
    class Each : EventHandler { int tics; override void WorldTick() { if (++tics == 2) level.ExitLevel(0, false); } }`,
    'MAP02',
  );
  t.deepEqual(game.run('wait 9'), ['MAP02 1 100', 'to MAP03', 'MAP03 2 99', 'to MAP04']);
  t.true(game.session.machine.ended);
});

test('a state and a rewind bring back the level that they were on', (t) => {
  const game = inRooms('', 'MAP02');
  game.session.keepHistory(1 << 24);
  game.run('wait 2 | save 1 | changemap MAP03 | wait 3');
  t.is(game.value('level.MapType'), '4');
  game.run('rewind 3');
  t.is(game.value('level.MapType'), '2');
  game.run('changemap MAP03 | wait 3 | load 1 | wait 1');
  t.deepEqual([game.value('level.MapType'), game.value('level.time')], ['2', '3']);
});

testWith(freedoomPath(2))("Freedoom's MAP01 is there for scripts, and is drawn", (t) => {
  const game = startGame(onLoad(say(...COUNTS, 'TexMan.GetName(level.Sectors[0].GetTexture(0))')), {
    mods: [readFileSync(freedoomPath(2))],
    map: 'map01',
  });
  t.is(game.run('wait 1').at(-1), '1008 1069 1666 198 AQF001');
  t.true(new Set(game.picture().pixels).size > 200);
});
