/**
 * Runs a frame: passes over the threads, then the engine's update.
 *
 * In a pass each thread runs until it waits, ends or has done 17 instructions. If any was cut short, another pass
 * follows at once. A thread that holds a lock is the only one to run, and each of its turns is followed by a frame.
 *
 * Where it stands is plain data, so that it can stop before or after any instruction and be saved there.
 */
import type { Observer } from '../../machine/inspection.js';
import type { RunResult } from '../../machine/machine.js';
import { GameFault } from '../data/rom.js';
import type { Engine } from '../engine/engine.js';
import { stepFade } from '../engine/fade.js';
import { finishFrame, updateFrame } from '../engine/frame.js';
import { STACK_WORDS } from '../engine/ram.js';
import type { Program } from '../project/program.js';
import { Decoder, type Decoded } from './decoder.js';
import type { Signal } from './handler.js';
import { stackOverflow } from './rpn.js';
import { stackBase, variableAt, type Thread } from './threads.js';

export const STAGES = ['new-pass', 'fetch', 'execute', 'settle', 'update', 'finish', 'fading-in'] as const;

export interface Progress {
  stage: (typeof STAGES)[number];
  /** Of the instruction that is settling. */
  signal: Signal | 'none';
  /** Instructions that the turn has left, after the next one. */
  quantum: number;
  /** No thread of this pass has been cut short. */
  isIdle: boolean;
  steps: number;
  inFrame: boolean;
  ended: boolean;
}

export const QUANTUM = 16;
/** The original would hang for minutes. */
const MOST_STEPS = 2 ** 24;

export class Runner {
  progress: Progress = {
    stage: 'new-pass',
    signal: 'none',
    quantum: QUANTUM,
    isIdle: true,
    steps: 0,
    inFrame: false,
    ended: false,
  };
  fault: string | undefined;
  #decoder: Decoder;
  #isExecuting = false;
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#decoder = new Decoder(engine.program);
  }

  /** The line to show is that of `Engine.lastPc`, although its thread has moved on. */
  get isWithinInstruction(): boolean {
    return this.#isExecuting || this.progress.stage === 'settle';
  }

  /** Goes on from a saved place, perhaps in an edited program. */
  resume(program: Program, progress: Progress): void {
    if (program !== this.#engine.program) this.#decoder = new Decoder(program);
    this.#engine.program = program;
    this.progress = progress;
    this.fault = undefined;
    this.#isExecuting = false;
  }

  run(budget: number, observer?: Observer): RunResult {
    if (this.fault !== undefined) return 'faulted';
    try {
      return this.#run(this.progress.steps + budget, observer);
    } catch (error) {
      if (!(error instanceof GameFault)) throw error;
      const { threads, lastPc, program } = this.#engine;
      const { stage } = this.progress;
      // The instruction that failed, or that led to where there is none, is shown and tried again after a reload.
      if (
        threads.current &&
        (stage === 'execute' || (stage === 'fetch' && program.code.siteAt(threads.current.pc) === undefined))
      ) {
        threads.current.pc = lastPc;
      }
      this.fault = error.message;
      return 'faulted';
    }
  }

  #run(stepLimit: number, observer: Observer | undefined): RunResult {
    const { progress } = this;
    const engine = this.#engine;
    const { threads } = engine;
    for (;;) {
      const thread = threads.current;
      switch (progress.stage) {
        case 'new-pass':
          if (threads.locks === 0) threads.current = threads.list.at(0);
          progress.isIdle = true;
          progress.quantum = QUANTUM;
          progress.stage = 'fetch';
          break;
        case 'fetch':
        case 'execute': {
          if (!thread) progress.stage = progress.isIdle || threads.list.length === 0 ? 'update' : 'new-pass';
          else if (thread.isTerminated) threads.remove(thread);
          else {
            const decoded = this.#decoder.at(thread.pc);
            if (decoded.isStep && progress.steps >= stepLimit) return 'paused';
            const isNew = progress.stage === 'fetch' && !thread.isRepeating;
            progress.stage = 'execute';
            if (observer && isNew && decoded.site !== undefined) {
              if (observer.statement(decoded.site, thread.calls.length + 1, thread.id)) return 'stopped';
            }
            this.#isExecuting = true;
            progress.signal = this.#execute(thread, decoded);
            this.#isExecuting = false;
            progress.stage = 'settle';
            if (observer && decoded.writes && observer.wrote()) return 'stopped';
          }
          break;
        }
        case 'settle':
          if (this.#settle(thread)) return this.#endFrame();
          break;
        case 'update':
          progress.stage = updateFrame(engine) ? 'finish' : 'new-pass';
          if (observer?.wrote()) return 'stopped';
          break;
        case 'finish':
          progress.stage = 'new-pass';
          return this.#endFrame();
        case 'fading-in':
          if (stepFade(engine)) return this.#endFrame();
          progress.stage = 'new-pass';
      }
    }
  }

  #execute(thread: Thread, { handler, operands, variables, size, isStep }: Decoded): Signal | 'none' {
    const engine = this.#engine;
    const { pc, top, calls } = thread;
    engine.lastPc = pc;
    if (isStep && ++this.progress.steps > MOST_STEPS) {
      throw new GameFault(
        `the script is endless: it has made ${MOST_STEPS} jumps and calls in this frame; a loop needs VM_IDLE to let frames pass`,
      );
    }
    thread.pc += size;
    const signal =
      handler(
        engine,
        variables & 1 ? variableAt(operands[0], top) : operands[0],
        variables & 2 ? variableAt(operands[1], top) : operands[1],
        variables & 4 ? variableAt(operands[2], top) : operands[2],
        variables & 8 ? variableAt(operands[3], top) : operands[3],
        operands[4],
        operands[5],
      ) ?? 'none';
    thread.isRepeating = signal === 'repeat' || signal === 'hold';
    if (thread.isRepeating) thread.pc = pc;
    if (thread.top === top) return signal;

    const base = stackBase(thread.id);
    if (thread.top > base + STACK_WORDS || thread.top < 0) {
      const fault =
        thread.top < 0 ? new GameFault('stack underflow: the stack has left script memory') : stackOverflow();
      thread.top = top;
      thread.calls = calls.filter(({ slot }) => slot < top);
      throw fault;
    }
    if (thread.top < base && top >= base) engine.warn('stack underflow: the script pops more than it has pushed');
    while (calls.length > 0 && calls[calls.length - 1].slot >= thread.top) thread.localsTop = calls.pop()!.localsTop;
    return signal;
  }

  /** Acts on the last instruction's signal. Returns whether the frame ends. */
  #settle(thread: Thread | undefined): boolean {
    const { progress } = this;
    const { threads } = this.#engine;
    const { signal } = progress;
    progress.signal = 'none';
    progress.stage = 'fetch';
    if (signal === 'none' && progress.quantum-- > 0) return false;
    if (signal === 'hold' || signal === 'end-game' || signal === 'fade-in') {
      progress.ended = signal === 'end-game';
      if (signal === 'fade-in') progress.stage = 'fading-in';
      return true;
    }
    if (signal === 'new-pass' || !thread) progress.stage = 'new-pass';
    else if (signal === 'stop') threads.remove(thread);
    else {
      progress.quantum = QUANTUM;
      if (threads.locks > 0) progress.stage = progress.isIdle ? 'update' : 'new-pass';
      else {
        progress.isIdle &&= signal !== 'none';
        threads.current = threads.list.at(threads.list.indexOf(thread) + 1);
      }
    }
    return false;
  }

  #endFrame(): RunResult {
    finishFrame(this.#engine);
    this.progress.inFrame = false;
    return 'frame-ended';
  }
}
