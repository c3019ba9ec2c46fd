import { readFileSync } from 'node:fs';
import test from 'ava';
import { INSTRUCTIONS } from '#core/gbvm/asm/instructions.js';
import { InputError } from '#core/machine/errors.js';
import { actorAt, exportOf, sessionOf, TEMPLATE } from '../helpers/gbvm.js';
import { mutate, mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { recordingStorage } from '../helpers/toy-session.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/gbvm/${name}`, import.meta.url));

/** Plays some frames, and looks at all that the debugger shows. */
function exercise({ machine }, random, frames = 6) {
  for (let result = 'frame-ended', left = frames; left-- > 0 && result === 'frame-ended' && !machine.ended;) {
    machine.beginFrame({ pads: [random.below(4096)] });
    result = machine.run(2000);
  }
  machine.draw({ smallestGlyph: 20 });
  machine.abilities.choices();
  machine.abilities.views()[0].rows();
  for (const thread of machine.abilities.threads())
    for (const frame of thread.stack()) for (const local of frame.locals()) local.read();
  machine.stack();
  return machine;
}

/** Only an `InputError` may come of an input. */
function mutationTest(title, quickCount, attempt) {
  test(`mutation: ${title}`, (t) => {
    let passed = 0;
    for (let seed = 0; seed < mutationRounds(quickCount); seed++) {
      try {
        attempt(seededRandom(seed));
        passed++;
      } catch (error) {
        if (!(error instanceof InputError)) t.fail(`seed ${seed}: ${error.stack}`);
      }
    }
    t.true(passed > 0);
  });
}

mutationTest('a GBVM script', 60, (random) =>
  exercise(sessionOf({ 'game.s': mutate(fixture('busy.s'), random) }), random),
);

mutationTest('the files of a GBVM export', 80, (random) => {
  const path = random.pick(Object.keys(TEMPLATE).filter((name) => !name.endsWith('.play')));
  exercise(sessionOf({ ...TEMPLATE, [path]: mutate(Buffer.from(TEMPLATE[path]), random) }), random, 24);
});

mutationTest('a GBVM save slot', 30, (random) => {
  const storage = recordingStorage([['slot-2.json', mutate(fixture('slot-1.json'), random)]]);
  exercise(sessionOf(exportOf({ init: 'VM_RAISE EXCEPTION_LOAD, 1 | .SAVE_SLOT 2' }), { storage }), random, 16);
});

let inspected;
mutationTest('a GBVM expression', 400, (random) => {
  const { machine } = (inspected ??= sessionOf(TEMPLATE));
  const source = random.pick([
    'actors[VAR_COINS + 1].pos.x >> 8 == 9 && !(scene != "a")',
    'u16[0xC002] % -.ARG1',
    'engine.plat',
  ]);
  const expression = machine.compileExpression(Buffer.from(mutate(Buffer.from(source), random)).toString());
  for (const operand of [{ read: () => expression.evaluate() }, ...expression.operands()]) operand.read();
});

mutationTest('GBVM instructions with any operands give a state that loads', 60, (random) => {
  const operandOf = ({ use, size }) =>
    use === 'variable'
      ? random.between(-4, 8)
      : random.pick([0, 1, 2, 3, 20, 255, size === 1 ? 'BANK' : '_init', size === 1 ? 1 : '_sprite_person']);
  const usable = INSTRUCTIONS.filter(({ name }) => !/_(ASM|PX|STOP|TERMINATE)$/.test(name));
  const threads = Array.from({ length: 12 }, () => {
    const { name, operands } = random.pick(usable);
    return `${name} ${operands.map(operandOf).join(', ')} | .ds 6`;
  });
  const values = Array.from(
    { length: 9 },
    (_, index) => `VM_SET_CONST ${index}, ${random.pick([0, 1, 5, 255, -1, 32767])}`,
  );
  const init = [...values, ...threads.map((_, index) => `VM_BEGINTHREAD BANK, t${index}, 100, 0`)].join(' | ');
  const scripts = threads.map((text, index) => `t${index}: VM_RESERVE 8 | ${text}`).join(' | ');
  const machine = exercise(sessionOf(exportOf({ init, scripts, actors: [actorAt(9, 9)] })), random, 12);
  loadOwnState(machine);
});

const FEATURES = 'JUMP DASH RUN FLOAT LADDERS SLOPES WALL_JUMP DOUBLE_JUMP KNOCKBACK BLANK PUSH DROP_THROUGH'.split(
  ' ',
);
mutationTest("any bytes in the GBVM engine's fields", 40, (random) => {
  const type = random.pick(['TOPDOWN', 'PLATFORM', 'ADVENTURE', 'SHMUP', 'POINTNCLICK', 'LOGO']);
  const session = sessionOf(
    exportOf({ type, actors: [actorAt(5, 8)], defines: FEATURES.map((name) => `FEAT_${type}_${name}`) }),
  );
  const [ram] = exercise(session, random, 8).regions;
  for (let count = random.between(1, 200); count > 0; count--)
    ram.write(0xce00 + random.below(0xc00), random.bytes(random.between(1, 8)));
  loadOwnState(exercise(session, random));
});

function loadOwnState(machine) {
  try {
    machine.load(structuredClone(machine.save('file')));
  } catch (error) {
    throw new Error(`its own state is refused: ${error.stack}`, { cause: error });
  }
}
