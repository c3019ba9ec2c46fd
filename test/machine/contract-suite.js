/**
 * What every Machine must do for the tools above it to work. A system's tests call `machineContract` with a game that
 * reacts to buttons and uses as much of the system as it can.
 */
import { createCodecs } from '#adapters/codecs/codecs.js';
import { InputError } from '#core/machine/errors.js';
import { BUTTONS } from '#core/machine/input.js';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { bytesOf } from '#core/machine/state.js';
import { PLAY_COMMANDS } from '#core/play/commands/all.js';
import { digestOf } from '#core/play/digest.js';
import { Session } from '#core/play/session.js';
import { mutate, mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { loggedTexts, play } from '../helpers/toy-session.js';

const NO_LIMIT = 2 ** 28;
const NEVER_STOPS = { statement: () => false, wrote: () => false };

const copyOf = (state) => Object.fromEntries(Object.entries(state).map(([tag, bytes]) => [tag, new Uint8Array(bytes)]));

function randomInputs(frames) {
  const random = seededRandom(1);
  let mask = 0;
  return Array.from({ length: frames }, () => {
    if (random.chance(0.4)) mask = random.below(1 << BUTTONS.length);
    return { pads: [mask, 0, 0, 0] };
  });
}

function pictureOf(machine) {
  return digestOf([bytesOf(machine.draw(PAINT_ALL_TEXT).pixels)]);
}

/** All that can be told apart at a frame's end. */
function outcomeOf({ machine, world, options }) {
  const samples = new Float32Array(256);
  options.codecs.sounds.exactly(() => machine.mixSound(samples));
  return { frame: machine.frame, hash: world.hash(), picture: pictureOf(machine), sound: digestOf([bytesOf(samples)]) };
}

function placeOf(machine) {
  return machine.stack().map((frame) => `${frame.function} ${frame.at?.file.name}:${frame.at?.line}`);
}

function lookAtEverything(machine) {
  machine.draw({ smallestGlyph: 100 });
  machine.draw(PAINT_ALL_TEXT);
  machine.mixSound(new Float32Array(64));
  machine.save('file');
  for (const region of machine.regions) region.read(region.start, Math.min(region.size, 256));
  const variables = [...machine.globals().slice(0, 20), ...(machine.stack()[0]?.locals() ?? [])];
  for (const variable of variables) {
    variable.read();
    machine.compileExpression(variable.expression).evaluate();
  }
  for (const thread of machine.abilities.threads?.() ?? []) thread.stack();
  for (const view of machine.abilities.views?.() ?? []) {
    if (view.kind === 'tree') view.rows();
    else view.draw(0);
  }
}

/**
 * `open(codecs)` gives `{ system, game }`, where `game` is a `LoadedGame`. The game must neither end nor fault within
 * `frames` frames of random buttons.
 */
export function machineContract(test, name, open, { frames = 30, start = {}, trustsStates = false } = {}) {
  const codecs = createCodecs();
  const inputs = randomInputs(frames);
  let opened;
  let expected;

  async function newSession(tier = 'auto', historyBytes = 0) {
    const { system, game } = await (opened ??= open(codecs));
    return new Session({
      system,
      game,
      codecs,
      commands: PLAY_COMMANDS,
      mode: 'headless',
      historyBytes,
      start: { seed: 7, tier, ...start },
    });
  }

  /** Plays on to the last frame. `slice` runs the machine once, and gives its result. */
  function playOn(session, slice = (machine) => machine.run(NO_LIMIT)) {
    const { machine } = session;
    while (machine.frame < frames) {
      if (!machine.inFrame) machine.beginFrame(inputs[machine.frame]);
      if (slice(machine) === 'faulted') throw new Error(`the game faulted: ${machine.fault}`);
    }
    return outcomeOf(session);
  }

  async function reference() {
    const session = await newSession();
    return (expected ??= { outcome: playOn(session), log: loggedTexts(session) });
  }

  function rule(title, check) {
    test(`${name}: ${title}`, async (t) => check(t, await reference(), seededRandom(title.length)));
  }

  rule('every tier gives the same state, picture, sound and log', async (t, { outcome, log }) => {
    for (const tier of ['auto', 'interpreter', 'compiled']) {
      const session = await newSession(tier);
      t.deepEqual(playOn(session), outcome, tier);
      t.deepEqual(loggedTexts(session), log, tier);
    }
  });

  rule('slices, observers and stops change nothing', async (t, { outcome, log }, random) => {
    const stopsSometimes = { statement: () => random.chance(0.1), wrote: () => random.chance(0.1) };
    const session = await newSession('compiled');
    const slice = (machine) => {
      const [before, budget] = [machine.steps, random.below(40)];
      const result = machine.run(budget, random.pick([undefined, NEVER_STOPS, stopsSometimes]));
      if (machine.steps - before > budget) t.fail(`a budget of ${budget} ran ${machine.steps - before} steps`);
      return result;
    };
    t.deepEqual(playOn(session, slice), outcome);
    t.deepEqual(loggedTexts(session), log);
  });

  rule('an observer hears the same calls however the run is sliced', async (t, _expected, random) => {
    const callsWith = async (budget, stops) => {
      const session = await newSession();
      const calls = [];
      const observer = {
        statement: (...place) => calls.push(place.join()) > 0 && stops(),
        wrote: () => calls.push('wrote') > 0 && stops(),
      };
      playOn(session, (machine) => machine.run(budget(), observer));
      return calls.join(' ');
    };
    const whole = await callsWith(
      () => NO_LIMIT,
      () => false,
    );
    t.not(whole, '');
    t.true(
      whole ===
        (await callsWith(
          () => random.below(20),
          () => random.chance(0.3),
        )),
    );
  });

  rule('a statement is announced with its own line and depth', async (t, _expected, random) => {
    const session = await newSession();
    const { machine } = session;
    const statement = (site, depth) => {
      if (random.chance(0.9)) return false;
      const stack = machine.stack();
      const { line, function: owner } = machine.code.sites[site];
      t.deepEqual([stack.length, stack[0].function, stack[0].at.line], [depth, owner.name, line]);
      return false;
    };
    playOn(session, () => machine.run(NO_LIMIT, { statement, wrote: () => false }));
  });

  rule('a pause is at the same place in every tier, observed or not', async (t, _expected, random) => {
    const [fast, slow] = [await newSession('compiled'), await newSession('interpreter')];
    playOn(fast, (machine) => {
      if (!slow.machine.inFrame) slow.machine.beginFrame(inputs[machine.frame]);
      const result = machine.run(random.chance(0.2) ? random.below(10) : NO_LIMIT);
      slow.machine.run(result === 'paused' ? machine.steps - slow.machine.steps : NO_LIMIT, NEVER_STOPS);
      t.is(slow.machine.steps, machine.steps);
      if (result === 'paused') t.is(slow.world.hash(), fast.world.hash(), placeOf(machine).join(', '));
      return result;
    });
  });

  rule('a state saved at any stop goes on the same in another machine', async (t, { outcome }, random) => {
    const session = await newSession();
    const saved = [];
    let untilStop = 1;
    const stops = () => --untilStop === 0;
    playOn(session, (machine) => {
      const result = machine.run(NO_LIMIT, { statement: stops, wrote: stops });
      if (result === 'stopped') untilStop = random.between(1, 30);
      if (saved.length < (6 * machine.frame) / frames && random.chance(0.3)) {
        const seen = { place: placeOf(machine), hash: session.world.hash(), picture: pictureOf(machine) };
        saved.push({ state: copyOf(session.world.save('file')), seen });
      }
      return result;
    });
    t.true(saved.length > 0);
    for (const { state, seen } of saved) {
      const other = random.chance(0.5) ? await newSession('compiled') : session;
      other.world.load(state);
      for (const bytes of Object.values(state)) bytes.fill(0xff);
      const { machine, world } = other;
      t.deepEqual({ place: placeOf(machine), hash: world.hash(), picture: pictureOf(machine) }, seen);
      t.deepEqual(playOn(other), outcome);
    }
  });

  rule('a state with a block missing or cut short is refused, with the game untouched', async (t) => {
    const session = await newSession();
    const { machine, world } = session;
    const state = copyOf(machine.save('keyframe'));
    playOn(session);
    const hash = world.hash();
    for (const [tag, bytes] of Object.entries(state)) {
      const { [tag]: _dropped, ...rest } = state;
      const damaged = bytes.length > 0 ? [rest, { ...rest, [tag]: bytes.subarray(0, -1) }] : [rest];
      for (const blocks of damaged) t.throws(() => machine.load(blocks), { instanceOf: InputError }, tag);
    }
    t.is(world.hash(), hash);
  });

  if (!trustsStates)
    test(`mutation: ${name}: a damaged block of a state is refused, or the game goes on`, async (t) => {
      const session = await newSession();
      const { machine } = session;
      playOn(session);
      const state = copyOf(machine.save('file'));
      // Large blocks are raw memory, where any bytes are valid.
      const tags = Object.keys(state).filter((tag) => state[tag].length < 500_000);
      let refused = 0;
      for (let seed = 0; seed < mutationRounds(40); seed++) {
        const random = seededRandom(seed);
        const tag = random.pick(tags);
        try {
          machine.load({ ...state, [tag]: mutate(state[tag], random) });
          if (!machine.inFrame && !machine.ended) machine.beginFrame(inputs[0]);
          if (machine.inFrame) machine.run(10_000);
          placeOf(machine);
          outcomeOf(session);
        } catch (error) {
          if (!(error instanceof InputError)) t.fail(`seed ${seed}, block ${tag}: ${error.stack}`);
          refused++;
        }
      }
      t.true(refused > 0);
    });

  rule('looking changes nothing', async (t, { outcome, log }, random) => {
    const session = await newSession();
    const rarely = () => random.chance(0.02);
    let looks = 0;
    const slice = (machine) => {
      const result = machine.run(NO_LIMIT, { statement: rarely, wrote: rarely });
      if (looks < machine.frame / 2 + 1 && ++looks) lookAtEverything(machine);
      return result;
    };
    t.deepEqual(playOn(session, slice), outcome);
    t.deepEqual(loggedTexts(session), log);
  });

  rule('stepping, going back, loading and rewinding end where plain play does', async (t, { outcome }, random) => {
    const session = await newSession('auto', 2 ** 26);
    const { machine, controls, world } = session;
    session.on('frame', () => (controls.live = inputs[machine.frame] ?? controls.live));
    for (let detours = 0; machine.frame < frames;) {
      controls.live = inputs[machine.frame];
      play(session, 'wait 1');
      if (machine.frame < 3 || machine.frame > frames - 10 || detours >= 8 || random.chance(0.5)) continue;
      const detour = ['step | step | step', 'next | next | wait 1 | rewind 2', 'step | save 1 | wait 1 | load 1'];
      play(session, detour[detours++ % detour.length]);
      if (!machine.inFrame) continue;
      const [hash, place] = [world.hash(), placeOf(machine)];
      play(session, 'step | back');
      t.deepEqual([world.hash(), placeOf(machine)], [hash, place]);
    }
    t.deepEqual(outcomeOf(session), outcome);
  });
}
