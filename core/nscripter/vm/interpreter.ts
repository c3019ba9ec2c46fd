/** Runs a frame: statements, the pieces of a line of text, and waits, in a loop that can stop between any two. */
import { InputError } from '../../machine/errors.js';
import type { Input } from '../../machine/input.js';
import type { Observer } from '../../machine/inspection.js';
import type { RunResult } from '../../machine/machine.js';
import { commandNamed, commandHint } from '../commands/table.js';
import type { Engine } from '../engine.js';
import { FRAMES_PER_SECOND } from '../limits.js';
import { deliverEvent } from '../play-commands.js';
import { takeInput } from '../reading/controls.js';
import { beginLine, showPiece } from '../reading/narrator.js';
import { settleWait } from '../reading/waits.js';
import { ScriptFault } from '../script-fault.js';
import type { Statement } from '../script/syntax.js';
import { Arguments } from './arguments.js';

export function beginFrame(engine: Engine, input: Input): void {
  const { sitting } = engine;
  sitting.inFrame = true;
  sitting.steps = 0;
  sitting.clock = Math.max(sitting.clock, sitting.frameEnd);
  sitting.frameEnd = sitting.clock + 1000 / FRAMES_PER_SECOND;
  catchFault(engine, () => {
    for (const event of input.events ?? []) deliverEvent(engine, event);
    takeInput(engine, input);
  });
}

/** `sites` gives each statement's index in the code map, or -1. */
export function runFrame(engine: Engine, budget: number, sites: Int32Array, observer?: Observer): RunResult {
  if (engine.fault !== undefined) return 'faulted';
  return catchFault(engine, () => runOn(engine, engine.sitting.steps + budget, sites, observer)) ?? 'faulted';
}

function catchFault<Result>(engine: Engine, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    engine.fault = error.message;
    engine.flow.next = engine.flow.current;
    engine.sitting.wait = null;
    engine.story.pending = [];
    engine.endLog();
    return undefined;
  }
}

function runOn(engine: Engine, lastStep: number, sites: Int32Array, observer: Observer | undefined): RunResult {
  const { sitting } = engine;
  const { statements } = engine.program;
  for (;;) {
    if (sitting.hasWritten) {
      sitting.hasWritten = false;
      sitting.isAtWriter = true;
      if (observer?.wrote()) return 'stopped';
    }
    sitting.isAtWriter = false;
    if (sitting.hasEnded || sitting.menu) return endFrame(engine);
    if (sitting.wait) {
      if (!settleWait(engine, sitting.wait)) return endFrame(engine);
      continue;
    }
    if (sitting.clock >= sitting.frameEnd) return endFrame(engine);
    if (engine.story.pending.length > 0) {
      showPiece(engine, engine.story.pending.shift()!);
      continue;
    }

    const { flow } = engine;
    if (flow.next >= statements.length) {
      engine.end();
      continue;
    }
    if (!sitting.isAnnounced) {
      sitting.isAnnounced = true;
      if (sites[flow.next] >= 0 && observer?.statement(sites[flow.next], flow.calls.length + 1, 0)) return 'stopped';
    }
    if (sitting.steps >= lastStep) return 'paused';
    sitting.steps++;
    sitting.isAnnounced = false;
    flow.current = flow.next++;
    execute(engine, statements[flow.current]);
  }
}

function execute(engine: Engine, statement: Statement): void {
  const { kind, text: name } = statement;
  if (kind === 'label') return engine.records.note('labels', name);
  if (kind === 'anchor') return;
  if (kind === 'slip') return engine.warn(name);
  if (kind === 'malformed') throw new ScriptFault(name);
  const command = kind === 'command' ? commandNamed(name) : undefined;
  const isDefined = kind === 'command' && engine.names.subroutines.has(name);
  if (!command?.onlyJumps || isDefined) engine.sitting.idleJumps = 0;
  else if (++engine.sitting.idleJumps > engine.program.statements.length && name !== 'if' && name !== 'notif') {
    // No statement has changed anything, and one of them has come twice.
    throw new ScriptFault(
      `endless loop: this '${name}' comes round again and again, with nothing that waits or changes`,
    );
  }

  if (kind === 'text') beginLine(engine, statement);
  else if (isDefined) engine.call('command', name);
  else if (command) command.run(engine, new Arguments(engine.evaluator, statement, command.usage));
  else if (engine.program.subroutines.has(name)) engine.warn(`'${name}' is used before its defsub, and is skipped`);
  else engine.warnOnce(name, () => `unknown command '${name}' is skipped${commandHint(name)}`);
}

function endFrame(engine: Engine): RunResult {
  const { sitting } = engine;
  sitting.inFrame = false;
  sitting.frame++;
  sitting.idleJumps = 0;
  if (sitting.notice && sitting.frame >= sitting.notice.untilFrame) sitting.notice = null;
  const { wait } = sitting;
  const isAsking = wait !== null && wait.until === null && !engine.isHurried && !engine.isSkipping;
  engine.records.store(sitting.hasEnded || sitting.menu !== null || isAsking);
  engine.sound.endFrame();
  return 'frame-ended';
}
