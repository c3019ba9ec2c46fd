/** The two ways in which commands run a game: by frames, and to a stop. */
import { NO_AIM } from '../debug/debugger.js';
import type { Aim } from '../debug/stop-probe.js';
import { describeStop } from '../debug/stop.js';
import { InputError } from '../machine/errors.js';
import type { CommandContext } from './command.js';
import { HEADLESS_FRAMES } from './session-options.js';
import type { Session } from './session.js';
import type { Progress, Task } from './task.js';

/** The session's `frameLimit` ends whatever is running. It is no failure. */
export class FrameLimitReached extends Error {}

function advance(session: Session, aim: Aim, future: 'play' | 'retrace'): Progress | 'stopped' {
  const isNewFrame = !session.machine.inFrame && (future === 'play' || !session.timeline.isInPast);
  if (isNewFrame && session.framesPlayed >= (session.options.frameLimit ?? Infinity)) throw new FrameLimitReached();
  return session.debugger.advance(aim, future);
}

/**
 * Plays frames with the controls as they are; one in progress counts as the first. False when a stop or the game's
 * end has cut that short. A fault fails.
 */
export function* playFrames(session: Session, count: number): Task<boolean> {
  for (let played = 0; played < count;) {
    if (session.machine.ended) return false;
    const progress = advance(session, NO_AIM, 'play');
    if (progress === 'stopped') {
      if (session.stop!.reason === 'fault') throw new InputError('the game has faulted');
      failOnBadCondition(session);
      return false;
    }
    if (progress === 'frame') played++;
    yield progress;
  }
  return true;
}

/** A system's own command takes effect in the next frame, so a script that ends in one would otherwise do nothing. */
export function* deliverLastCommands(session: Session): Task {
  if (session.controls.peek().events && !session.machine.inFrame) yield* session.execute('wait 1');
}

/** Runs until something stops the game. From the past it retraces the recorded future first. */
export function* runToStop({ session, script, print }: CommandContext, aim: Aim): Task {
  const isHeadless = session.options.mode === 'headless';
  if (session.machine.fault !== undefined && !session.timeline.isInPast) {
    throw new InputError('the game has faulted and cannot go on; go back, load a state or reload');
  }
  for (let frames = 0; frames < HEADLESS_FRAMES || (!isHeadless && script === undefined);) {
    if (session.machine.ended) throw new InputError('the game ended without a stop');
    const progress = advance(session, aim, 'retrace');
    if (progress === 'stopped') {
      if (isHeadless && session.stop!.reason === 'fault') describeStop(session.stop!).forEach((line) => print(line));
      failOnBadCondition(session);
      return;
    }
    if (progress === 'frame') frames++;
    yield progress;
  }
  throw new InputError(`${HEADLESS_FRAMES} frames passed without a stop`);
}

export function failOnBadCondition({ stop }: Session): void {
  if (stop?.reason === 'condition') throw new InputError(stop.message);
}
