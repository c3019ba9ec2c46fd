/** A trace stands in for a game: for each frame, the bytes that are written before it. */
import { isError } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import { parseJson, plainValue } from '../machine/json.js';
import { SourceFile } from '../machine/source.js';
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
  const frames = (jsonOf(text, name) as { frames?: unknown } | null)?.frames;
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

/** The built-in parser is quick on long traces, and the shared one takes comments and knows lines. */
function jsonOf(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { root, diagnostics } = parseJson(new SourceFile(name, name, text));
    if (root) return plainValue(root);
    const { at, message } = diagnostics.find(isError) ?? { at: undefined, message: `it is empty; ${SHAPE}` };
    throw new InputError(`${name}:${at?.line ?? 1}: ${message}`);
  }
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
