/**
 * Plays sound on this machine. The `speaker` package is optional, and merely loading it aborts a process that has no
 * sound device, so it lives in a child. Whatever happens to that child only makes the game silent.
 */
import { type ChildProcess, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { toPcm } from './pcm.js';
import type { SpeakerReport } from './speaker-process.js';

export type SpeakerStatus =
  | { readonly kind: 'starting' | 'playing' }
  /** `reason` is short enough for a status line. `advice` says what would help. */
  | { readonly kind: 'silent'; readonly reason: string; readonly advice?: string };

const SILENCES = {
  notInstalled: {
    reason: 'speaker is not installed',
    advice: "install a C compiler and, on Linux, ALSA's headers (libasound2-dev), then install halfblock again",
  },
  noDevice: {
    reason: 'no sound device',
    advice: "check that other programs can play through the system's default device",
  },
  noAnswer: { reason: 'the sound device does not answer', advice: 'another program may be holding it' },
  lostDevice: { reason: 'the sound device failed' },
  died: { reason: 'the sound process died' },
  closed: { reason: 'sound is off' },
} as const;

const START_MS = 15_000;
const POLL_MS = 5;
const CLOSE_MS = 1000;
/** Frames that may be on their way to a child that has stopped reading. */
const MOST_UNSENT = 4;

export class Speaker {
  /** From 0 to 1, in steps that sound even. */
  volume = 1;
  #status: SpeakerStatus = { kind: 'starting' };
  #unsent = 0;
  readonly #onStatus: ((status: SpeakerStatus) => void) | undefined;
  readonly #child: ChildProcess;
  readonly #gone: Promise<void>;
  readonly #startTimer: NodeJS.Timeout;

  constructor(onStatus?: (status: SpeakerStatus) => void) {
    this.#onStatus = onStatus;
    this.#startTimer = setTimeout(() => this.#giveUp('noAnswer'), START_MS).unref();
    const child = (this.#child = startChild());
    child.on('message', (report: SpeakerReport) => this.#receive(report));
    this.#gone = new Promise((resolve) => {
      child.on('error', () => {
        this.#giveUp('died');
        if (child.pid === undefined) resolve();
      });
      child.on('exit', (_code, signal) => {
        const isAtStart = this.#status.kind === 'starting';
        // A last report can arrive just after the exit.
        setImmediate(() => this.#giveUp(isAtStart && signal === 'SIGABRT' ? 'noDevice' : 'died'));
        resolve();
      });
    });
    child.unref();
    child.channel?.unref();
  }

  get status(): SpeakerStatus {
    return this.#status;
  }

  /** False when nothing will be heard any more, so that mixing can be skipped. */
  get isListening(): boolean {
    return this.#status.kind !== 'silent';
  }

  /** Waits for the device to open or fail, for at most `ms`. A game that starts after this loses no first sound. */
  async opened(ms: number): Promise<SpeakerStatus> {
    const deadline = performance.now() + ms;
    while (this.#status.kind === 'starting' && performance.now() < deadline) await sleep(POLL_MS);
    return this.#status;
  }

  /** Takes the sound of one frame. What comes faster than the clock is dropped, and gaps are silent. */
  play(samples: Float32Array): void {
    if (this.#status.kind !== 'playing' || this.#unsent >= MOST_UNSENT) return;
    this.#unsent++;
    this.#child.send(toPcm(samples, this.volume ** 2), () => this.#unsent--);
  }

  /** Resolves when the child has ended. */
  async close(): Promise<void> {
    const wasPlaying = this.#status.kind === 'playing';
    this.#status = { kind: 'silent', ...SILENCES.closed };
    clearTimeout(this.#startTimer);
    this.#child.ref();
    if (this.#child.connected) this.#child.disconnect();
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), wasPlaying ? CLOSE_MS : 0);
    await this.#gone;
    clearTimeout(timer);
  }

  #receive(report: SpeakerReport): void {
    if (report === 'playing') this.#setStatus({ kind: 'playing' });
    else if (report === 'not-installed') this.#giveUp('notInstalled');
    else this.#giveUp(this.#status.kind === 'starting' ? 'noDevice' : 'lostDevice');
  }

  #giveUp(cause: keyof typeof SILENCES): void {
    if (!this.isListening) return;
    this.#setStatus({ kind: 'silent', ...SILENCES[cause] });
    this.#child.kill('SIGKILL');
  }

  #setStatus(status: SpeakerStatus): void {
    if (!this.isListening) return;
    clearTimeout(this.#startTimer);
    this.#status = status;
    this.#onStatus?.(status);
  }
}

/** Opens the device and closes it again, to tell whether sound would play. */
export async function probeSpeaker(): Promise<SpeakerStatus> {
  const speaker = new Speaker();
  const status = await speaker.opened(Infinity);
  await speaker.close();
  return status;
}

function startChild(): ChildProcess {
  const program = fileURLToPath(new URL('speaker-process.js', import.meta.url));
  // The abort on a machine without a device must leave no core dump behind.
  const withoutCoreDump = process.platform === 'linux' ? ['/bin/sh', '-c', 'ulimit -c 0; exec "$@"', 'sh'] : [];
  const [command, ...args] = [...withoutCoreDump, process.execPath, program, String(process.pid)];
  return spawn(command, args, { stdio: ['ignore', 'ignore', 'ignore', 'ipc'], serialization: 'advanced' });
}
