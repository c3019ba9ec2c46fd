/**
 * Runs one game by the clock, for any number of viewers. It draws nothing: viewers hear that the game has changed,
 * and each draws when its own terminal is ready. It works in short turns, so keys are read however long a frame is.
 */
import { samplesInFrame } from '../../core/audio/frame-samples.js';
import { NO_INPUT, type Input } from '../../core/machine/input.js';
import { CommandFailure } from '../../core/play/command.js';
import type { Session } from '../../core/play/session.js';
import { complete } from '../../core/play/task.js';
import { Timer, type Clock } from '../clock.js';
import { FrameStatistics } from './frame-statistics.js';

/** A viewer, as the loop sees it. */
export interface Seat {
  /** What it holds for the next frame. Nothing from a watcher. */
  offerInput(now: number): Input | undefined;
  /** A frame has begun with the last offer. */
  inputTaken(): void;
  /** Its player is in a menu. The game waits while all of its players are. */
  readonly isAway: boolean;
  readonly isRewinding: boolean;
  gameChanged(): void;
  scriptEnded(): void;
}

export interface SoundOutput {
  /** One frame's sound. The array is used again. */
  play(samples: Float32Array): void;
  /** False spares the mixing. */
  readonly isListening: boolean;
  /** From 0 to 1. */
  volume: number;
  readonly status: { readonly kind: string; readonly reason?: string };
}

const LONGEST_TURN = 8;
const IDLE_INTERVAL = 50;
/** After falling further behind than this, the game goes on from there instead of racing to catch up. */
const MOST_LATENESS = 250;
/** While no frame ends, viewers still hear this often, so that they can show progress. */
const BUSY_REPORT_INTERVAL = 100;
const REWIND_SPEED = 2;
const REWIND_INTERVAL = 33;

export class GameLoop {
  readonly session: Session;
  readonly statistics = new FrameStatistics();
  /** It hears the game at normal speed only. */
  sound: SoundOutput | undefined;

  readonly #clock: Clock;
  readonly #timer: Timer;
  readonly #seats = new Set<Seat>();
  #samples = new Float32Array(0);
  #speed = 1;
  #isRunning = false;
  #isScripted: boolean;
  #stopsAfterScript = false;
  #pausesAfterFrame = false;
  #wasIdle = false;
  #nextFrameAt = 0;
  #nextRewindAt = 0;
  #lastReportAt = 0;
  /** Milliseconds spent on the frame in progress. */
  #frameTime = 0;

  constructor(session: Session, clock: Clock, sound?: SoundOutput) {
    this.session = session;
    this.sound = sound;
    this.#clock = clock;
    this.#timer = new Timer(clock);
    this.#isScripted = session.isBusy;
  }

  /** A multiple of the game's own rate; infinite for as fast as it can. */
  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    this.#speed = speed;
    this.#nextFrameAt = this.#clock.now();
    this.wake();
  }

  /** The script that the session started with is playing, and has the buttons to itself. */
  get isScripted(): boolean {
    return this.#isScripted;
  }

  /** A command such as `until-logged` is running the game. */
  get isCommanded(): boolean {
    return this.session.isBusy && !this.isScripted;
  }

  get isRewinding(): boolean {
    return [...this.#seats].some((seat) => seat.isRewinding);
  }

  /** Milliseconds that the frame in progress has taken so far. */
  get frameTime(): number {
    return this.#frameTime;
  }

  /** Returns the function that takes the seat away. */
  join(seat: Seat): () => void {
    this.#seats.add(seat);
    return () => this.#seats.delete(seat);
  }

  start(): void {
    this.#isRunning = true;
    this.#nextFrameAt = this.#clock.now();
    this.wake();
  }

  stop(): void {
    this.#isRunning = false;
    this.#timer.clear();
  }

  /** Looks for work now, as after `session.submit`, and has every viewer draw. Without this it looks a moment later. */
  wake(): void {
    this.#report();
    if (this.#isRunning) this.#timer.set(0, () => this.#turn());
  }

  pause(): void {
    this.#pausesAfterFrame = false;
    if (this.isCommanded) this.session.interrupt();
    else this.session.pause();
    this.wake();
  }

  resume(): void {
    this.#pausesAfterFrame = false;
    this.session.resume();
    this.wake();
  }

  /** Stops before the first statement that no script has asked to run. */
  stopAtFirstLine(): void {
    this.#stopsAfterScript = this.#isScripted;
    if (this.#isScripted) return;
    this.session.pause();
    this.session.submit('step');
  }

  /** Plays one frame and pauses. */
  stepFrame(): void {
    this.resume();
    this.#pausesAfterFrame = true;
  }

  /** Goes back as many of these frames as history has, and says how many that was. */
  rewind(frames: number): number {
    const count = this.session.isSearching ? 0 : this.session.debugger.framesInHistory(frames);
    if (count > 0) this.travel(`rewind ${count}`);
    return count;
  }

  /** Runs a command that moves the game to another moment, where a running script would make no sense. */
  travel(line: string): void {
    const wasPaused = this.session.isPaused;
    if (!this.command(line) || !this.isScripted) return;
    this.session.interrupt();
    this.#scriptEnded();
    if (!wasPaused) this.session.resume();
  }

  /** Runs a play command that takes no frames, ahead of any that are waiting. A failure becomes a `failure` event. */
  command(line: string): boolean {
    if (this.session.isSearching) {
      this.session.submit(line);
      return true;
    }
    try {
      complete(this.session.execute(line));
      return true;
    } catch (error) {
      if (!(error instanceof CommandFailure)) throw error;
      this.session.emit('failure', error.diagnostic);
      return false;
    } finally {
      this.wake();
    }
  }

  #report(): void {
    this.#lastReportAt = this.#clock.now();
    for (const seat of this.#seats) seat.gameChanged();
  }

  #turn(): void {
    const wait = this.#work();
    if (this.#isRunning) this.#timer.set(wait, () => this.#turn());
  }

  /** Returns how long until there is more to do. */
  #work(): number {
    const start = this.#clock.now();
    for (let now = start; now - start < LONGEST_TURN; now = this.#clock.now()) {
      const inputs = this.#gatherInputs(now);
      if (this.#isEveryoneAway(inputs)) return this.#idle();
      if (this.#wasIdle || now - this.#nextFrameAt > MOST_LATENESS) this.#nextFrameAt = now;
      if (this.isRewinding) return this.#rewindStep(now);
      if (now < this.#nextFrameAt) return this.#nextFrameAt - now;
      if (!this.#tick(now, inputs)) return this.#idle();
      this.#wasIdle = false;
    }
    if (this.#clock.now() - this.#lastReportAt > BUSY_REPORT_INTERVAL && !this.session.isSearching) this.#report();
    return 0;
  }

  #idle(): number {
    if (!this.#wasIdle) this.#report();
    this.#wasIdle = true;
    return IDLE_INTERVAL;
  }

  #gatherInputs(now: number): Map<Seat, Input> {
    const inputs = new Map<Seat, Input>();
    for (const seat of this.#seats) {
      const input = seat.offerInput(now);
      if (input) inputs.set(seat, input);
    }
    return inputs;
  }

  #isEveryoneAway(inputs: ReadonlyMap<Seat, Input>): boolean {
    return inputs.size > 0 && [...inputs.keys()].every((seat) => seat.isAway) && !this.isCommanded;
  }

  /** Returns how long until the next step. */
  #rewindStep(now: number): number {
    if (now >= this.#nextRewindAt) {
      this.rewind(Math.ceil((REWIND_SPEED * REWIND_INTERVAL * this.session.machine.info.framesPerSecond) / 1000));
      this.#nextRewindAt = this.#nextFrameAt = now + REWIND_INTERVAL;
      this.#wasIdle = false;
      for (const seat of this.#seats) seat.inputTaken();
    }
    return this.#nextRewindAt - now;
  }

  /** False when the session had nothing to do. */
  #tick(now: number, inputs: ReadonlyMap<Seat, Input>): boolean {
    const { session } = this;
    const { machine } = session;
    const wasBetweenFrames = !machine.inFrame;
    if (wasBetweenFrames) {
      session.controls.live = this.isScripted ? NO_INPUT : [...inputs.values()].reduce(joinInputs, NO_INPUT);
      this.#frameTime = 0;
    }
    const progress = session.tick();
    if (wasBetweenFrames && (progress === 'frame' || machine.inFrame)) {
      for (const seat of inputs.keys()) seat.inputTaken();
    }
    if (this.#isScripted && !session.isBusy) this.#scriptEnded();
    if (progress === 'idle') return false;
    if (!session.isSearching) this.#frameTime += this.#clock.now() - now;
    if (progress === 'frame') this.#frameEnded(now);
    return true;
  }

  #scriptEnded(): void {
    this.#isScripted = false;
    this.session.controls.release();
    if (this.#stopsAfterScript) this.session.interrupt();
    for (const seat of this.#seats) seat.scriptEnded();
  }

  #frameEnded(now: number): void {
    const { machine } = this.session;
    const rate = machine.info.framesPerSecond;
    this.#nextFrameAt += 1000 / (rate * this.#speed);
    this.statistics.add(now, this.#frameTime);
    this.#frameTime = 0;
    if (this.#pausesAfterFrame) this.pause();
    else if (this.#speed === 1 && this.sound?.isListening && this.sound.volume > 0) {
      const length = 2 * samplesInFrame(machine.frame, rate);
      if (this.#samples.length < length) this.#samples = new Float32Array(length);
      const samples = this.#samples.subarray(0, length).fill(0);
      machine.mixSound(samples);
      this.sound.play(samples);
    }
    this.#report();
  }
}

function joinInputs(a: Input, b: Input): Input {
  return {
    pads: a.pads.map((mask, player) => mask | b.pads[player]),
    keys: [...(a.keys ?? []), ...(b.keys ?? [])],
    pointer: a.pointer ?? b.pointer,
  };
}
