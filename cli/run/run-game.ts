import { constants } from 'node:os';
import { encodePng } from '../../adapters/codecs/codecs.js';
import { writeFileAtomically } from '../../adapters/files/atomic-write.js';
import { checkWritable } from '../../adapters/session/host-files.js';
import { openSession, type OpenedSession } from '../../adapters/session/open-session.js';
import { NO_AIM } from '../../core/debug/debugger.js';
import { InputError } from '../../core/machine/errors.js';
import { PAINT_ALL_TEXT } from '../../core/machine/picture.js';
import { parseChoices } from '../../core/play/script-header.js';
import { deliverLastCommands } from '../../core/play/running.js';
import { runScript } from '../../core/play/script.js';
import { HEADLESS_FRAMES } from '../../core/play/session-options.js';
import type { Session } from '../../core/play/session.js';
import type { Task } from '../../core/play/task.js';
import { EXIT, type ExitStatus } from '../command.js';
import { Driver, type Outcome } from './driver.js';
import { Report } from './report.js';
import { sessionRequest, type SessionFlags } from './session-flags.js';

export interface RunFlags extends SessionFlags {
  readonly game: string | undefined;
  readonly frames: number | undefined;
  readonly eval: string[] | undefined;
  readonly screenshot: string | undefined;
  readonly gif: string | undefined;
  readonly wav: string | undefined;
  readonly choose: string | undefined;
}

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export async function runGame(flags: RunFlags): Promise<ExitStatus> {
  const isTyped = flags.script === '-';
  if (flags.game === undefined && (isTyped || flags.script === undefined)) {
    throw new InputError("name a game to run\nSee 'halfblock run --help'.");
  }
  if (flags.screenshot !== undefined) checkWritable(flags.screenshot);
  const opened = await openSession({
    ...sessionRequest(flags.game, flags, 'headless'),
    script: isTyped ? undefined : flags.script,
    isInteractive: isTyped,
    takesNoCommands: !isTyped,
    choose: flags.choose === undefined ? undefined : parseChoices(flags.choose),
    frameLimit: flags.frames,
  });
  const { session } = opened;
  const report = new Report(session);

  // A signal ends the run in order, so that its files are whole.
  const ending = new AbortController();
  const onSignal = (signal: NodeJS.Signals): void => ending.abort(signal);
  for (const signal of ENDING_SIGNALS) process.once(signal, onSignal);
  try {
    const closeSound =
      flags.wav === undefined ? undefined : (await import('./sound-file.js')).writeSound(session, flags.wav);
    const closeClip =
      flags.gif === undefined
        ? undefined
        : (await import('./clip-file.js')).writeClip(session, flags.gif, flags.frames, report);
    const outcome = await drive(opened, flags, report, ending.signal);
    closeSound?.();
    closeClip?.();
    if (flags.screenshot !== undefined) {
      writeFileAtomically(flags.screenshot, encodePng(session.machine.draw(PAINT_ALL_TEXT)));
    }
    if (outcome === 'done' || outcome === 'limit') printValues(session, flags.eval ?? []);
  } finally {
    report.close();
    opened.close();
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
  }
  if (ending.signal.aborted) process.exit(128 + constants.signals[ending.signal.reason as NodeJS.Signals]);
  return report.hasFailed ? EXIT.failure : EXIT.success;
}

async function drive(opened: OpenedSession, flags: RunFlags, report: Report, signal: AbortSignal): Promise<Outcome> {
  const { session, script } = opened;
  const driver = new Driver(report, signal);
  if (script || flags.script === '-') {
    let outcome = script
      ? await driver.run(runScript(session, script))
      : await (await import('./typed-commands.js')).runTypedCommands(session, driver, signal);
    if (outcome === 'done') outcome = await driver.run(deliverLastCommands(session));
    if (outcome === 'limit') report.notice(`--frames ${flags.frames} ended the run before the script's end`);
    return outcome;
  }

  const outcome = await driver.run(playAlone(session, flags.frames ?? HEADLESS_FRAMES));
  if (outcome === 'done' && flags.frames === undefined && !session.machine.ended && !session.stop) {
    report.notice(`stopped after ${HEADLESS_FRAMES} frames; --frames sets another limit`);
  }
  return session.stop ? 'failed' : outcome;
}

function* playAlone(session: Session, frames: number): Task {
  while (session.framesPlayed < frames && !session.machine.ended) {
    const progress = session.debugger.advance(NO_AIM, 'play');
    if (progress === 'stopped') return;
    yield progress;
  }
}

function printValues(session: Session, expressions: readonly string[]): void {
  for (const text of expressions) {
    try {
      session.emit('print', session.debugger.compile(text).evaluate().text);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`--eval ${text}: ${error.message}`) : error;
    }
  }
}
