/** A trace stands in for a game: for each frame, the bytes that are written before it. */
import { InputError, messageOf } from '../machine/errors.js';
import { formatScore } from './number-formats.js';
import { Runtime } from './runtime/runtime.js';
import type { AchievementSet } from './set.js';

export type Trace = readonly (readonly [address: number, byte: number])[][];

const SHAPE = 'a trace looks like {"frames": [{"0x10": 1}, {}]}';

/** Throws an `InputError` that starts with `name`. */
export function parseTrace(text: string, name: string): Trace {
  const fail = (message: string): never => {
    throw new InputError(`${name}: ${message}`);
  };
  let frames: unknown;
  try {
    frames = (JSON.parse(text) as { frames?: unknown } | null)?.frames;
  } catch (error) {
    fail(`not valid JSON (${messageOf(error)})`);
  }
  if (!Array.isArray(frames)) return fail(`there is no list of frames; ${SHAPE}`);
  return frames.map((writes: unknown, frame) => {
    const isObject = typeof writes === 'object' && writes !== null && !Array.isArray(writes);
    if (!isObject) return fail(`frame ${frame} is not an object; ${SHAPE}`);
    return Object.entries(writes).map(([key, byte]: [string, unknown]) => {
      const address = /^(0x[\da-f]+|\d+)$/i.test(key) ? Number(key) : NaN;
      if (address !== address >>> 0) fail(`frame ${frame}: '${key}' is not an address of 32 bits`);
      if (typeof byte === 'number' && byte === (byte & 255)) return [address, byte];
      return fail(`frame ${frame}: the value at ${key} is not a byte from 0 to 255`);
    });
  });
}

/** One line for each unlock, each step of a leaderboard's attempt and each change of presence. */
export function* traceEvents(set: AchievementSet, trace: Trace): Generator<string> {
  const runtime = new Runtime(set);
  const memory = new Map<number, number>();
  const readByte = (address: number): number => memory.get(address) ?? 0;
  let presence = '';
  for (const [frame, writes] of trace.entries()) {
    for (const [address, byte] of writes) memory.set(address, byte);
    for (const event of runtime.advance(readByte)) {
      if ('leaderboard' in event) {
        const { source, score } = event.leaderboard;
        const value = event.change === 'submitted' ? ` ${formatScore(score, source.format)}` : '';
        yield `${frame} ${event.change} ${source.title}${value}`;
      } else if (event.change === 'unlocked') yield `${frame} unlocked ${event.achievement.source.title}`;
    }
    const text = runtime.presence.text();
    if (text !== presence) yield `${frame} presence ${(presence = text)}`;
  }
}
