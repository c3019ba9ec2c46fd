import { createCodecs } from '#adapters/codecs/codecs.js';
import { PLAY_COMMANDS } from '#core/play/commands/all.js';
import { Session } from '#core/play/session.js';
import { complete } from '#core/play/task.js';
import { TOY_COUNTER, TOY_SYSTEM, toyGame } from './toy-machine.js';

/** A session of a toy game; `options` are those of `Session`. */
export function toySession(source = TOY_COUNTER, options = {}) {
  const start = { seed: 0, tier: 'auto' };
  const defaults = { system: TOY_SYSTEM, game: toyGame(source), start, codecs: createCodecs(), mode: 'headless' };
  return new Session({ ...defaults, commands: PLAY_COMMANDS, ...options });
}

/** Runs commands, given as lines or separated by `|`, and returns what they printed. */
export function play(session, commands) {
  const printed = [];
  const stopListening = session.on('print', (line) => printed.push(line));
  try {
    for (const line of commands.split(/\n| \| /)) complete(session.execute(line));
  } finally {
    stopListening();
  }
  return printed;
}

export function loggedTexts(session) {
  return session.log.last(Infinity).map(({ text }) => text);
}

/** A `Storage` in memory that lists what was done to it. */
export function recordingStorage(entries = []) {
  const files = new Map(entries);
  const calls = [];
  return {
    files,
    calls,
    read: (name) => files.get(name),
    names: () => [...files.keys()],
    write(name, bytes) {
      calls.push(`write ${name} ${bytes[0]}`);
      files.set(name, bytes);
    },
    remove(name) {
      calls.push(`remove ${name}`);
      files.delete(name);
    },
  };
}
