/**
 * The smallest system that has all that tools need, for testing them without a real one. A line holds statements
 * separated by `;`, and expressions are JavaScript:
 *
 *     var NAME...    func NAME    LABEL:    NAME = EXPR    local NAME = EXPR    if (EXPR) STATEMENT    goto LABEL
 *     call NAME    spawn NAME    yield    log EXPR    warn EXPR    assert EXPR    store EXPR    fault EXPR    end
 *
 * Besides variables they see `down(button, player)`, `key(name)`, `pointer`, `said`, `stored`, `seed` and `ram`.
 */
import * as v from 'valibot';
import { CompileError } from '#core/machine/diagnostics.js';
import { InputError } from '#core/machine/errors.js';
import { buttonMask, NO_INPUT } from '#core/machine/input.js';
import { SourceFile } from '#core/machine/source.js';
import { bytesOf, packData, readBlock, unpackData } from '#core/machine/state.js';

const RAM = { start: 0x1000, size: 0x4000 };
const [WIDTH, HEIGHT] = [64, 32];

/* oxlint-disable no-implied-eval -- the toy's expressions are JavaScript, written by the tests */
const compileScript = (text) => new Function('scope', `with (scope) return (${text});`);

function compile(text) {
  const file = new SourceFile('toy.txt', 'games/toy.txt', text);
  const program = { files: [file], functions: [], sites: [], globals: [], labels: new Map() };
  const add = (line, statement) => {
    const [, condition, rest] = /^(?:if (\(.*?\)) (?=[a-z]))?(.*)$/.exec(statement);
    const [, verb = 'set', target, argument] =
      /^(local )?(\w+(?:\[.*\])?) = (.*)$/.exec(rest) ?? /^(\w+)() ?(.*)$/.exec(rest) ?? [];
    const isExpression = ['set', 'local ', 'log', 'warn', 'assert', 'store', 'fault'].includes(verb);
    try {
      if (!isExpression && !['goto', 'call', 'spawn', 'yield', 'end'].includes(verb)) throw new Error(`bad '${verb}'`);
      const run = isExpression && compileScript(verb === 'set' ? `${target} = ${argument}` : argument);
      const owner = program.functions.at(-1);
      owner.firstSite ??= program.sites.length;
      const test = condition && compileScript(condition);
      program.sites.push({ file, line, function: owner, verb: verb.trim(), target, argument, run, test });
    } catch ({ message }) {
      throw new CompileError([{ severity: 'error', message, at: { file, line, column: 1, length: 1 } }]);
    }
  };
  file.lines.forEach((source, index) => {
    const [word, ...rest] = source.trim().split(' ');
    if (word === 'var') program.globals.push(...rest);
    else if (word === 'func') program.functions.push({ name: rest[0], file, line: index + 1 });
    else if (word.endsWith(':')) program.labels.set(word.slice(0, -1), program.sites.length);
    else if (word !== '') for (const statement of source.split(';')) add(index + 1, statement.trim());
  });
  return program;
}

const valueOf = (plain) => ({ text: String(plain), type: typeof plain, plain, isTrue: Boolean(plain) });

class ToyMachine {
  #ram = new Uint8Array(RAM.size);
  #words = new Int32Array(this.#ram.buffer);
  #state;
  #host;
  #inverted = { name: 'invert', summary: 'Inverts the colours', group: 'effect', values: ['off', 'on'], value: 'off' };
  /** How many runs had an observer, for tests of the fast path. */
  observedRuns = 0;

  constructor(info, readText, { seed }, host) {
    this.info = info;
    this.code = compile(readText());
    this.#host = host;
    const start = { frame: 0, inFrame: false, steps: 0, ended: false, seed, input: NO_INPUT, said: '', shown: 0 };
    this.#state = { ...start, current: 0, nextId: 1, threads: [{ id: 0, stack: [this.#newCall('main')] }] };
    const region = {
      name: 'ram',
      ...RAM,
      byteOrder: 'little',
      read: (address, length) => this.#ram.slice(address - RAM.start, address - RAM.start + length),
      write: (address, bytes) => this.#ram.set(bytes, address - RAM.start),
      expressionFor: (address, size) => (size === 1 ? `ram[${address - RAM.start}]` : undefined),
    };
    this.regions = [region];
    this.abilities = {
      displayOptions: [this.#inverted],
      requestedWatches: () => [{ region: 'ram', address: RAM.start + 0x100, size: 1 }],
      choices: () => ['yes', 'no'].map((label) => ({ label, event: { name: 'say', args: [label] } })),
      threads: () =>
        this.#state.threads.map((thread) => ({
          id: thread.id,
          name: `thread ${thread.id}`,
          status: 'running',
          isCurrent: thread === this.#thread,
          stack: () => this.#stackOf(thread),
        })),
      reload: () => {
        try {
          this.code = compile(readText());
          this.fault = undefined;
          return [];
        } catch (error) {
          return error.diagnostics;
        }
      },
    };
  }

  get frame() {
    return this.#state.frame;
  }
  get inFrame() {
    return this.#state.inFrame;
  }
  get steps() {
    return this.#state.steps;
  }
  get ended() {
    return this.#state.ended;
  }
  get #thread() {
    return this.#state.threads[this.#state.current];
  }

  beginFrame(input) {
    const said = input.events?.at(-1).args.join(' ') ?? this.#state.said;
    const { pads, keys = [], pointer = null } = input;
    Object.assign(this.#state, { inFrame: true, steps: 0, said, input: { pads, keys, pointer } });
  }

  /** A call's `phase` is what is next at its site: to announce it, to run it, to tell of its write, or to move on. */
  run(budget, observer) {
    if (observer) this.observedRuns++;
    const state = this.#state;
    const lastStep = state.steps + budget;
    while (!state.ended && this.#thread) {
      const { id, stack } = this.#thread;
      const call = stack.at(-1);
      const site = this.code.sites[call.site];
      if (call.phase === 'announce') {
        call.phase = 'run';
        if (observer?.statement(call.site, stack.length, id)) return 'stopped';
      } else if (call.phase === 'run') {
        const applies = !site.test || site.test(this.#scope(call));
        if (applies && ['goto', 'call'].includes(site.verb) && state.steps++ >= lastStep) {
          state.steps--;
          return 'paused';
        }
        if (applies && site.verb === 'fault') {
          this.fault = site.run(this.#scope(call));
          return 'faulted';
        }
        call.phase = 'move';
        if (applies) this.#execute(site, call, stack);
      } else if (call.phase === 'tell') {
        call.phase = 'move';
        if (observer?.wrote()) return 'stopped';
      } else this.#moveOn(stack);
    }
    Object.assign(state, { inFrame: false, frame: state.frame + 1, current: 0, shown: this.#words[1] });
    state.ended ||= state.threads.length === 0;
    return 'frame-ended';
  }

  #execute(site, call, stack) {
    const state = this.#state;
    const value = site.run && site.run(this.#scope(call));
    const log = (origin, level, text) => this.#host.log({ origin, level, text: String(text), at: site });
    if (site.run) call.phase = 'tell';
    if (site.verb === 'local') call.locals[site.target] = value;
    if (site.verb === 'log') log('game', 'info', value);
    if (site.verb === 'warn') log('engine', 'warning', value);
    if (site.verb === 'assert' && !value) log('engine', 'error', `assert failed: ${site.argument}`);
    if (site.verb === 'store') this.#host.storage.write('slot.bin', Uint8Array.of(value));
    if (site.verb === 'goto') Object.assign(call, { site: this.code.labels.get(site.argument), phase: 'announce' });
    if (site.verb === 'call') stack.push(this.#newCall(site.argument));
    if (site.verb === 'spawn') state.threads.push({ id: state.nextId++, stack: [this.#newCall(site.argument)] });
    if (site.verb === 'end') state.ended = true;
    if (site.verb === 'yield' && this.#moveOn(stack)) state.current++;
  }

  /** False when the thread has ended. */
  #moveOn(stack) {
    const { sites } = this.code;
    while (stack.length > 0 && sites[stack.at(-1).site + 1]?.function !== sites[stack.at(-1).site].function)
      stack.pop();
    if (stack.length === 0) this.#state.threads.splice(this.#state.current, 1);
    else Object.assign(stack.at(-1), { site: stack.at(-1).site + 1, phase: 'announce' });
    return stack.length > 0;
  }

  #newCall(name) {
    return {
      site: this.code.functions.find((candidate) => candidate.name === name).firstSite,
      phase: 'announce',
      locals: {},
    };
  }

  #scope(call) {
    const { input, said, seed } = this.#state;
    const scope = {
      ram: this.#ram,
      said,
      seed,
      pointer: input.pointer,
      stored: this.#host.storage.read('slot.bin')?.[0] ?? 0,
      down: (button, player = 0) => (input.pads[player] & buttonMask(button)) !== 0,
      key: (name) => input.keys?.includes(name) ?? false,
    };
    const bind = (name, store, key) =>
      Object.defineProperty(scope, name, {
        get: () => store[key],
        set(value) {
          store[key] = value;
        },
      });
    this.code.globals.forEach((name, index) => bind(name, this.#words, index));
    for (const name of Object.keys(call?.locals ?? {})) bind(name, call.locals, name);
    return scope;
  }

  /** A bar whose position is the second variable. */
  draw() {
    const { shown } = this.#state;
    const mask = this.#inverted.value === 'on' ? 0xffffff : 0;
    const colour = (_, index) => (index % WIDTH === (shown & (WIDTH - 1)) ? 0xff40c0ff : 0xff302010) ^ mask;
    return { width: WIDTH, height: HEIGHT, pixels: Uint32Array.from({ length: WIDTH * HEIGHT }, colour), texts: [] };
  }

  mixSound(samples) {
    for (let index = 0; index < samples.length; index++) samples[index] += (this.#state.shown % 100) / 100;
  }

  save() {
    return { ram: bytesOf(this.#ram), state: packData(this.#state) };
  }

  load(state) {
    const ram = readBlock(state, 'ram', RAM.size);
    this.#state = unpackData(
      state,
      'state',
      v.custom((data) => Array.isArray(data?.threads)),
    );
    this.#ram.set(ram);
    this.fault = undefined;
  }

  stack() {
    return this.#thread ? this.#stackOf(this.#thread) : [];
  }

  #stackOf({ stack }) {
    return stack.toReversed().map(({ site, locals }) => ({
      function: this.code.sites[site].function.name,
      at: this.code.sites[site],
      locals: () => Object.keys(locals).map((name) => ({ name, expression: name, read: () => valueOf(locals[name]) })),
    }));
  }

  globals() {
    return this.code.globals.map((name, index) => ({
      name,
      expression: name,
      location: { region: 'ram', address: RAM.start + 4 * index, size: 4 },
      read: () => valueOf(this.#words[index]),
    }));
  }

  compileExpression(text, frame = 0) {
    const depth = this.stack().length - 1 - frame;
    const evaluate = (source) => {
      try {
        return valueOf(compileScript(source)(this.#scope(this.#thread?.stack[depth])));
      } catch ({ message }) {
        throw new InputError(message);
      }
    };
    evaluate(text);
    return {
      evaluate: () => evaluate(text),
      operands: () => this.globals().filter(({ name }) => text.split(/\W/).includes(name)),
      assign: (value) => void evaluate(`${text} = ${value}`),
      location: this.globals().find(({ name }) => name === text)?.location,
    };
  }
}

export const TOY_SYSTEM = {
  commands: [
    {
      name: 'say',
      usage: 'WORD...',
      summary: 'Sets `said`',
      checkArguments: (args) => (args.length > 0 ? undefined : 'a word is missing'),
    },
  ],
  highlight: () => [],
};

/** `source` is the program, or a function that gives it anew for each reload. */
export function toyGame(source, id = 'toy') {
  const info = { system: 'toy', title: 'Toy', id, framesPerSecond: 60 };
  const readText = typeof source === 'function' ? source : () => source;
  return { info, start: (options, host) => new ToyMachine(info, readText, options, host) };
}

export const TOY_COUNTER = `var frames x score
func bonus
  local doubled = 20
  score = score + doubled + 1
func update
  frames = frames + 1
  if (down('right')) x = x + 2
  if (down('a')) call bonus
func main
loop:
  call update
  yield
  goto loop
`;
