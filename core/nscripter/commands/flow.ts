import type { Engine } from '../engine.js';
import { endsIfRepeating } from '../reading/repetition.js';
import { restart } from '../restart.js';
import { ScriptFault } from '../script-fault.js';
import type { Node } from '../script/syntax.js';
import { defaultSettings, Names } from '../state/setup.js';
import type { Arguments } from '../vm/arguments.js';
import { holdsText } from '../vm/evaluator.js';
import { calledAs, command, switchCommand, type Command } from './command.js';

const JUMPS = { onlyJumps: true };

/** Classic `notif` negates each term, and keeps the operators between them. */
function isEachNegated(engine: Engine, node: Node): boolean {
  if (node.kind === 'binary' && node.operator === '&&')
    return isEachNegated(engine, node.left) && isEachNegated(engine, node.right);
  if (node.kind === 'binary' && node.operator === '||')
    return isEachNegated(engine, node.left) || isEachNegated(engine, node.right);
  return engine.evaluator.number(node) === 0;
}

function jumpToAnchor({ program: { statements }, flow }: Engine, step: 1 | -1): void {
  let index = flow.current;
  while (statements[index] && statements[index].kind !== 'anchor') index += step;
  if (!statements[index]) throw new ScriptFault(`there is no '~' ${step > 0 ? 'below' : 'above'} this line`);
  flow.next = index;
}

function skipToLoopEnd({ program: { statements }, flow }: Engine): void {
  for (let index = flow.next, depth = 1; index < statements.length; index++) {
    const { kind, text } = statements[index];
    if (kind === 'command') depth += Number(text === 'for') - Number(text === 'next');
    if (depth === 0) return void (flow.next = index + 1);
  }
  throw new ScriptFault("the loop has no 'next'");
}

function beginLoop(engine: Engine, args: Arguments): void {
  const { flow } = engine;
  if (args.isString(0)) throw new ScriptFault("a loop's counter cannot be a string");
  args.set(0, args.number(1));
  const loop = { at: flow.current, end: args.number(2), step: args.number(3, 1), depth: flow.calls.length };
  if (isPast(args.number(0), loop.end, loop.step)) skipToLoopEnd(engine);
  else flow.beginLoop(loop);
}

function isPast(counter: number, end: number, step: number): boolean {
  return step < 0 ? counter < end : counter > end;
}

function repeatLoop({ flow, program, evaluator }: Engine): void {
  const loop = flow.loop('next');
  const counter = program.statements[loop.at]?.args.at(0);
  if (!counter) throw new ScriptFault("this loop's 'for' is no longer in the script");
  const value = evaluator.number(counter) + loop.step;
  evaluator.assign(counter, value);
  if (isPast(value, loop.end, loop.step)) flow.loops.pop();
  else flow.next = loop.at + 1;
}

function takeParameters({ flow, program, evaluator }: Engine, args: Arguments): void {
  const call = flow.calls.at(-1);
  const caller = call && program.statements.at(call.from);
  if (!call || !caller) throw new ScriptFault("'getparam' is in no routine that a command has called");
  for (const target of args.statement.args) {
    // After a `gosub`, the arguments follow the label.
    const given = caller.args.at(call.taken++ + Number(call.kind !== 'command'));
    if (!given && calledAs(args) === 'getparam2') return;
    if (!given)
      throw new ScriptFault(`'${caller.text}' on line ${caller.line} has too few arguments for this 'getparam'`);
    if (target.kind === 'pointer') evaluator.assign(target.operand, evaluator.indexOf(given));
    else evaluator.assign(target, holdsText(target) ? evaluator.text(given) : evaluator.number(given));
  }
}

function setTrap({ story }: Engine, args: Arguments): void {
  const word = args.word(0);
  const name = calledAs(args);
  if (word === 'stop' || word === 'resume') story.trap &&= { ...story.trap, isPaused: word === 'stop' };
  else if (word === 'off') story.trap = null;
  else story.trap = { label: args.label(0), left: !name.startsWith('r_'), right: name.includes('r_'), isPaused: false };
}

export const FLOW_COMMANDS: readonly Command[] = [
  command('game', 'Ends the definitions and goes to `*start`', (engine) => {
    const { routine, hasRuby } = engine.story.text;
    Object.assign(engine.settings, { hasBegun: true, firstRoutine: routine, firstRuby: hasRuby });
    engine.jump('start');
    endsIfRepeating(engine, 'start');
  }),
  command('end', 'Ends the game', (engine) => engine.end()),
  command('reset', 'Clears local variables, picture and sound, and goes to `*start`', (engine) => {
    const { story } = engine;
    restart(engine);
    if (endsIfRepeating(engine, 'start')) engine.story = story;
  }),
  command('definereset', 'Forgets all definitions too, and goes to `*define`', (engine) => {
    engine.records.store(true);
    engine.names = new Names();
    engine.settings = defaultSettings(engine.program.mode);
    restart(engine);
    engine.jump('define');
  }),
  command('goto *label', 'Jumps', (engine, args) => engine.jump(args.label(0)), JUMPS),
  command('gosub *label[,value,...]', 'Calls a routine', (engine, args) => engine.call('gosub', args.label(0))),
  command('return [*label]', 'Returns to the caller, or drops the call and jumps', (engine, args) => {
    const address = args.count > 0 ? engine.addressOf(args.label(0)) : undefined;
    const { from, returnTo, pending } = engine.flow.pop();
    engine.flow.next = address ?? returnTo;
    if (address !== undefined || pending.length === 0) return;
    engine.story.pending = pending;
    engine.flow.current = from;
  }),
  command(
    'if condition',
    'Runs the rest of the line if the condition holds',
    ({ flow }, args) => {
      if (args.number(0) === 0) flow.next = args.statement.lineEnd;
    },
    JUMPS,
  ),
  command(
    'notif condition',
    'As `if`, with each term negated',
    (engine, args) => {
      const runs = engine.isOn('use_new_if') ? args.number(0) === 0 : isEachNegated(engine, args.node(0));
      if (!runs) engine.flow.next = args.statement.lineEnd;
    },
    JUMPS,
  ),
  command(
    'langen|langjp',
    'Runs the rest of the line if that language is shown',
    (engine, args) => {
      if ((calledAs(args) === 'langjp') !== engine.isOn('showlangjp')) engine.flow.next = args.statement.lineEnd;
    },
    JUMPS,
  ),
  command('showlangen|showlangjp', 'Shows English, as at first, or Japanese', (engine, args) => {
    engine.setSwitch('showlangjp', calledAs(args) === 'showlangjp');
  }),
  command('getreadlang %v', '0 for English, 1 for Japanese', (engine, args) =>
    args.set(0, Number(engine.isOn('showlangjp'))),
  ),
  switchCommand('use_new_if', 'Makes `notif` negate its whole condition'),
  command('jumpf', 'Goes to the next `~`', (engine) => jumpToAnchor(engine, 1), JUMPS),
  command('jumpb', 'Goes to the nearest `~` above', (engine) => jumpToAnchor(engine, -1), JUMPS),
  command(
    'skip lines',
    'Goes so many physical lines down, or up',
    ({ flow, program }, args) => {
      flow.next = program.firstFromLine(args.statement.scriptLine + (args.number(0) || 1));
    },
    JUMPS,
  ),
  command(
    'tablegoto|tablegoto1 index,*label,...',
    'Jumps to one of the labels, counted from 0 or from 1',
    (engine, args) => {
      const index = args.number(0) + Number(calledAs(args) === 'tablegoto');
      if (index >= 1 && index < args.count) engine.jump(args.label(index));
    },
    JUMPS,
  ),
  command('for %v=first to last [step n]', 'Begins a loop', beginLoop),
  command('next', 'Ends a pass of the loop', repeatLoop),
  command('break [*label]', 'Leaves the loop', (engine, args) => {
    engine.flow.loop('break');
    if (args.count > 0) engine.jump(args.label(0));
    else skipToLoopEnd(engine);
    engine.flow.loops.pop();
  }),
  command(
    'defsub name',
    'Makes `name` a command that calls `*name`',
    ({ names }, args) => void names.subroutines.add(args.name(0)),
  ),
  command(
    'getparam|getparam2 variable,...',
    "Takes the caller's arguments; `i%v` and `s%v` take a variable's number. `getparam2` allows fewer",
    takeParameters,
  ),
  command(
    'trap|lr_trap|r_trap|trap2|lr_trap2 *label',
    'Jumps at the next left, any or right click; also takes `off`, `stop` and `resume`',
    setTrap,
  ),
  command('wait ms', 'Pauses', (engine, args) => engine.pause(args.number(0), false)),
  command('delay ms', 'Pauses until the time is up or the player clicks', (engine, args) =>
    engine.pause(args.number(0), true),
  ),
  command('resettimer', 'Restarts the stopwatch', ({ sitting }) => void (sitting.stopwatch = sitting.clock)),
  command('waittimer ms', 'Pauses until the stopwatch reads this', (engine, args) => {
    engine.pause(engine.sitting.stopwatch + args.number(0) - engine.sitting.clock, false);
  }),
  command('gettimer %v', 'Reads the stopwatch', (engine, args) => {
    const { clock, stopwatch } = engine.sitting;
    args.set(0, Math.floor(clock - stopwatch + 1e-6));
    engine.spend();
  }),
];
