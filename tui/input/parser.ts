/**
 * Splits a terminal's input into keys, mouse reports, pastes and replies to queries, however the bytes are cut.
 *
 * An escape on its own could be the Escape key or the start of anything else. The parser keeps it, and its owner
 * calls `flush` once no more is to be expected.
 */
import type { MouseEvent, Reply, UserEvent } from './events.js';
import { plainKey, sequenceKey } from './key-codes.js';

export type ParsedInput = UserEvent | Reply;

const ESCAPE = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
const LONGEST_SEQUENCE = 1024;
export const LONGEST_PASTE = 65_536;

/** What follows the escape of a string reply. Anything else after these letters was typed with Alt. */
const STRING_REPLY = /^(?:P[\d>!+]|_G|\]\d)/;
const INTRODUCERS = '[OP_]';
const CONTROL_SEQUENCE = /^\[([0-?]*)([ -/]*)([@-~])?/;
const MOUSE_BUTTONS = ['left', 'middle', 'right', undefined] as const;

export class InputParser {
  readonly #decoder = new TextDecoder();
  readonly #emit: (input: ParsedInput) => void;
  #pending = '';
  #paste: string | undefined;

  constructor(emit: (input: ParsedInput) => void) {
    this.#emit = emit;
  }

  /** What is kept could be a whole key: Escape, or Alt with a letter that also starts sequences. */
  get isAmbiguous(): boolean {
    return this.#paste === undefined && this.#pending.length > 0 && this.#pending.length <= 2;
  }

  /** `afterPause` says that these bytes came too late to make an Alt chord with a kept escape. */
  push(bytes: Uint8Array, afterPause = false): void {
    const text = this.#decoder.decode(bytes, { stream: true });
    if (afterPause && this.#pending === ESCAPE && text !== '' && !INTRODUCERS.includes(text[0])) this.flush();
    this.#pending += text;
    while (this.#pending !== '') {
      const input = this.#paste === undefined ? this.#next() : this.#continuePaste();
      if (input === 'incomplete') return;
      if (input) this.#emit(input);
    }
  }

  /** Takes what is ambiguous for a key. */
  flush(): void {
    if (!this.isAmbiguous) return;
    const kept = this.#take(2);
    this.#emit(plainKey(kept.at(-1)!, kept.length === 2));
  }

  #take(length: number): string {
    const taken = this.#pending.slice(0, length);
    this.#pending = this.#pending.slice(length);
    return taken;
  }

  #takeKey(withAlt: boolean): ParsedInput {
    if (withAlt) this.#take(1);
    return plainKey(this.#take(this.#pending.codePointAt(0)! > 0xffff ? 2 : 1), withAlt);
  }

  /** Undefined for a sequence that means nothing here. */
  #next(): ParsedInput | 'incomplete' | undefined {
    if (this.#pending[0] !== ESCAPE) return this.#takeKey(false);
    const rest = this.#pending.slice(1, LONGEST_SEQUENCE);
    if (rest.length <= 1 && INTRODUCERS.includes(rest)) return 'incomplete';
    if (rest[0] === ESCAPE) return this.#takeKey(false);
    if (rest[0] === '[') return this.#controlSequence(rest);
    if (STRING_REPLY.test(rest)) return this.#stringReply(rest);
    if (/^O[A-Z]/.test(rest)) return sequenceKey('', this.#take(3)[2]);
    return this.#takeKey(true);
  }

  #controlSequence(rest: string): ParsedInput | 'incomplete' | undefined {
    if (rest[1] === '[') return this.#consoleFunctionKey(rest);
    if (rest[1] === 'M') return rest.length < 5 ? 'incomplete' : void this.#take(6);
    const [body, parameters, intermediates, final] = CONTROL_SEQUENCE.exec(rest)!;
    if (final === undefined && body === rest && this.#pending.length < LONGEST_SEQUENCE) return 'incomplete';
    const sequence = this.#take(1 + body.length);
    if (final === undefined) return undefined;
    if (sequence === PASTE_START) {
      this.#paste = '';
      return undefined;
    }
    if (body === '[I' || body === '[O') return { kind: 'focus', hasFocus: final === 'I' };
    if (parameters.startsWith('<')) return mouseEvent(parameters, final);
    // F3 with modifiers looks like a report of the cursor on the first row, where no query puts it.
    const isReply = /^[=>?]/.test(parameters) || intermediates !== '' || (final === 'R' && !/^(1;|$)/.test(parameters));
    return (isReply ? undefined : sequenceKey(parameters, final)) ?? { kind: 'reply', body };
  }

  /** The Linux console sends F1 to F5 as `CSI [ A` to `CSI [ E`. */
  #consoleFunctionKey(rest: string): ParsedInput | 'incomplete' | undefined {
    if (rest.length < 3) return 'incomplete';
    const index = 'ABCDE'.indexOf(this.#take(4)[3]);
    return index < 0 ? undefined : sequenceKey(String(11 + index), '~');
  }

  /** Any control code ends the string, so that a lost terminator cannot swallow Ctrl-C. */
  #stringReply(rest: string): ParsedInput | 'incomplete' | undefined {
    const end = rest.search(/[\x00-\x1f]/);
    if (end < 0 || rest.slice(end) === ESCAPE) {
      return this.#pending.length < LONGEST_SEQUENCE ? 'incomplete' : void this.#take(LONGEST_SEQUENCE);
    }
    const terminator = rest.startsWith('\x1b\\', end) ? 2 : Number(rest[end] === '\x07');
    this.#take(1 + end + terminator);
    return { kind: 'reply', body: rest.slice(0, end) };
  }

  #continuePaste(): ParsedInput | 'incomplete' {
    const end = this.#pending.indexOf(PASTE_END);
    const certain = end < 0 ? Math.max(0, this.#pending.length - PASTE_END.length) : end;
    const text = (this.#paste + this.#take(certain)).slice(0, LONGEST_PASTE);
    this.#paste = end < 0 ? text : undefined;
    if (end < 0) return 'incomplete';
    this.#take(PASTE_END.length);
    return { kind: 'paste', text };
  }
}

function mouseEvent(parameters: string, final: string): MouseEvent | undefined {
  const [code, column, row] = parameters.slice(1).split(';').map(Number);
  if (!(column > 0 && row > 0 && code < 128) || !'Mm'.includes(final)) return undefined;
  const place = { kind: 'mouse', x: column - 1, y: row - 1 } as const;
  if (code & 64) return code & 2 ? undefined : { ...place, action: code & 1 ? 'wheel-down' : 'wheel-up' };
  const action = code & 32 ? 'move' : final === 'M' ? 'down' : 'up';
  return { ...place, action, button: MOUSE_BUTTONS[code & 3] };
}
