import test from 'ava';
import { typeName } from '#core/zscript/lang/types.js';
import { compile } from '#core/zscript/lang/compiler.js';
import { API } from '#core/zscript/edition.js';
import { ENGINE_API } from '#core/zscript/world/api/all.js';
import { long, record, textRooms, wadFile } from '../../helpers/doom-files.js';
import { pngFile } from '../../helpers/file-formats.js';
import { mutationRounds } from '../../helpers/mutation.js';
import { seededRandom } from '../../helpers/random.js';
import { startGame } from './rig.js';

const NUMBERS = ['0', '1', '-1', '2', '300', 'int.max', 'int.min'];
const FRACTIONS = [...NUMBERS, '0.5', '1e300', 'double.nan', '-double.infinity'];
const TEXTS = ['""', '"beep"', '"dot"', '"SmallFont"', '"$x"', '"../a"', '"__proto__"', '"\\xff\\c["'];
const TAGS =
  'DestWidth Alpha VirtualWidth ScaleX Rotate SrcX TextLen CellX Spacing FullscreenScale LegacyRenderStyle ClipLeft'.split(
    ' ',
  );

const OBJECTS = {
  Actor: 'players[0].mo',
  PlayerPawn: 'players[0].mo',
  PlayerInfo: 'players[0]',
  Inventory: 'Inventory(Actor.Spawn("Ammo"))',
  Weapon: 'Weapon(Actor.Spawn("Weapon"))',
  CustomInventory: 'CustomInventory(Actor.Spawn("CustomInventory"))',
  Thinker: 'new("Thinker")',
  ThinkerIterator: 'ThinkerIterator.Create()',
  State: 'players[0].mo.CurState',
  LevelLocals: 'level',
  Sector: 'level.Sectors[1]',
  SecPlane: 'level.Sectors[1].FloorPlane',
  Line: 'level.Lines[6]',
  Side: 'level.Sides[0]',
  CVar: 'CVar.FindCVar("gain")',
  Font: 'SmallFont',
  BrokenLines: 'SmallFont.BreakLines("a b", 1)',
  Shape2D: 'new("Shape2D")',
  KeyBindings: 'Bindings',
};

/** Absent for a type that it cannot write. */
function argumentOf(type, random) {
  const name = typeName(type);
  if (type.kind === 'vector')
    return `(${Array.from({ length: type.length }, () => `double(${random.pick(FRACTIONS)})`).join()})`;
  if (type.kind === 'pointer') return random.pick([OBJECTS[name] ?? 'null', 'null']);
  if (type.kind === 'class') return random.pick(['null', `"${type.base.name}"`]);
  if (type.kind === 'textureid') return `TexMan.CheckForTexture("dot") + ${random.pick(NUMBERS)}`;
  const choices = {
    int: NUMBERS,
    color: NUMBERS,
    float: FRACTIONS,
    bool: ['true', 'false'],
    string: TEXTS,
    name: TEXTS,
    sound: TEXTS,
  };
  return choices[type.kind] && random.pick(choices[type.kind]);
}

function callOf({ traits: { name, owner, isStatic, isVararg, parameters } }, random) {
  const args = parameters.map(({ type, isOut }) => (isOut ? undefined : argumentOf(type, random)));
  const holder = isStatic ? owner.name : OBJECTS[owner.name];
  if (!holder || args.includes(undefined)) return [];
  if (isVararg) args.push(`DTA_${random.pick(TAGS)}`, random.pick(FRACTIONS));
  return [`${holder}.${name}(${args.join(', ')});`.replace(/^Globals\./, '')];
}

const CALLABLE = [...compile(API, [], new Map()).program.methods.values()].filter(
  ({ traits }) =>
    ENGINE_API.some(({ title }) => traits.at.file.name.includes(title)) &&
    !traits.isHidden &&
    !traits.owner.declared.isHidden &&
    traits.access === 'public' &&
    traits.scope !== 'ui' &&
    /^\w+$/.test(traits.name),
);

test('mutation: a call of the engine with odd arguments works or aborts by its own message', (t) => {
  const random = seededRandom(3);
  const calls = Array.from({ length: mutationRounds(150) }, () => callOf(random.pick(CALLABLE), random)).flat();
  const source = `${calls.map((call, index) => `class Call${index} : Call { override void Run() const { ${call} } }`).join('\n')}
    class Call play { virtual void Run() const {} }
    class Main : EventHandler {
      Call chosen;
      override void NetworkProcess(ConsoleEvent e) { chosen = Call(new("Call" .. e.Args[0])); }
      override void RenderOverlay(RenderEvent e) { if (chosen) chosen.Run(); }
    }`;
  const files = {
    CVARINFO: 'server float gain;',
    DEFCVARS: 'vid_defwidth 160; vid_defheight 160',
    SNDINFO: 'beep BEEP',
    'sounds/beep.lmp': record(3, 8000, long(4000), Array(4000).fill(9)),
    'graphics/dot.png': pngFile([[[1, 2, 3, 255]]]),
  };
  const game = startGame(source, { files, mods: [wadFile(textRooms('MAP01'))], map: 'MAP01' });
  const { machine } = game.session;
  game.run('wait 1 | save 0');
  const broken = [];
  let aborts = 0;
  for (const [index, call] of calls.entries()) {
    try {
      game.run(`load 0 | netevent call ${index} | wait 2 | save 1 | load 1`);
      game.picture(8);
      machine.mixSound(new Float32Array(200));
    } catch (error) {
      if (machine.fault === undefined || machine.fault.includes(' failed: ')) broken.push(`${call} ${error.message}`);
      aborts++;
    }
  }
  t.deepEqual(broken, []);
  t.true(aborts > 0 && aborts < calls.length / 2);
});
