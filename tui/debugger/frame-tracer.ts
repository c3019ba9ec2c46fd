import { traceLastFrame, type FrameTrace } from '../../core/debug/frame-trace.js';
import { InputError } from '../../core/machine/errors.js';
import type { Session } from '../../core/play/session.js';

/** A trace cannot be interrupted, so a frame with more loop passes and calls than this would hold up the keys. */
const MOST_STEPS = 1_000_000;

/** Traces the last frame once, however many panels ask. */
export class FrameTracer {
  readonly #session: Session;
  #last: { trace: FrameTrace; revision: number; breakpoints: unknown } | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  trace(): FrameTrace {
    const { machine, timeline, debugger: gameDebugger } = this.#session;
    const breakpoints = gameDebugger.breakpoints.all;
    const last = this.#last;
    if (last?.revision === timeline.cursor.revision && last.breakpoints === breakpoints) return last.trace;
    if (machine.steps > MOST_STEPS) {
      throw new InputError(`This frame is too long to trace: it has over ${MOST_STEPS} loop passes and calls.`);
    }
    const trace = traceLastFrame(this.#session);
    if (!trace) throw new InputError('History holds no frame to trace. Play or step one.');
    this.#last = { trace, revision: timeline.cursor.revision, breakpoints };
    return trace;
  }
}
