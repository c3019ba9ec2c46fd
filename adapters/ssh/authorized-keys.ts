/** OpenSSH's `authorized_keys`. A line admits its key only if every one of its options holds here. */
import { existsSync } from 'node:fs';
import { InputError } from '../../core/machine/errors.js';
import { splitLines } from '../../core/machine/source.js';
import { decodeText, markedEncoding } from '../../core/machine/text.js';
import { readFileBytes } from '../files/read-file.js';
import { identityOf, readPublicKey, type KeyIdentity } from './public-key.js';

const MOST_BYTES = 4 << 20;
/** Nothing is ever forwarded or run, so forbidding it changes nothing, and neither does allowing it. */
const HARMLESS_OPTION = /^(no-)?(port-forwarding|agent-forwarding|x11-forwarding|user-rc)$/;
const KEY_TYPE = /^(ssh|ecdsa|sk)-[\w@.-]+$/;
/** One option, with the comma or the blank after it. */
const OPTION = /([\w-]+)(="(?:\\.|[^"\\])*")?(,|[ \t]+)/y;

export interface KeyList {
  /** The digests of the keys that are admitted. */
  readonly digests: ReadonlySet<string>;
  /** The lines that admit nobody, counted from 1. */
  readonly skipped: readonly { readonly line: number; readonly reason: string }[];
}

export function parseAuthorizedKeys(text: string): KeyList {
  const digests = new Set<string>();
  const skipped: { line: number; reason: string }[] = [];
  splitLines(text).forEach((written, index) => {
    const line = written.trim();
    if (line === '' || line.startsWith('#')) return;
    const key = readLine(line);
    if (typeof key === 'string') skipped.push({ line: index + 1, reason: key });
    else digests.add(key.digest);
  });
  return { digests, skipped };
}

function readLine(line: string): KeyIdentity | string {
  if (line.includes('PRIVATE KEY-----')) return 'this is a private key; list the .pub file instead';
  const split = KEY_TYPE.test(line.split(/\s/, 1)[0]) ? { options: [], rest: line } : splitOptions(line);
  const [type, base64 = ''] = split?.rest.split(/\s+/, 2) ?? [''];
  if (!split || !KEY_TYPE.test(type)) return 'expected a line such as: ssh-ed25519 AAAA... comment';
  const key = objectionTo(split.options) ?? readPublicKey(type, base64);
  return typeof key === 'string' ? key : identityOf(key);
}

/** An option that has a value keeps its `=`, and so matches none of those that are known. */
function splitOptions(line: string): { options: string[]; rest: string } | undefined {
  const options: string[] = [];
  const pattern = new RegExp(OPTION);
  for (let match = pattern.exec(line); match; match = pattern.exec(line)) {
    const [, name, value, after] = match;
    options.push(name.toLowerCase() + (value ? '=' : ''));
    if (after !== ',') return { options, rest: line.slice(pattern.lastIndex) };
  }
  return undefined;
}

function objectionTo(options: readonly string[]): string | undefined {
  let forbidsTerminal: string | undefined;
  for (const option of options) {
    if (option === 'restrict' || option === 'no-pty') forbidsTerminal = option;
    else if (option === 'pty') forbidsTerminal = undefined;
    else if (!HARMLESS_OPTION.test(option)) return `halfblock cannot honour the option ${option.slice(0, 60)}`;
  }
  return (
    forbidsTerminal && `the option ${forbidsTerminal} forbids the terminal that a game needs; 'restrict,pty' works`
  );
}

/** The file as it is at each login, so that keys come and go without a restart. */
export class AuthorizedKeys {
  readonly #path: string;
  readonly #warn: (text: string) => void;
  #text: string | undefined;
  #digests: ReadonlySet<string> = new Set();

  constructor(path: string, warn: (text: string) => void) {
    this.#path = path;
    this.#warn = warn;
  }

  get exists(): boolean {
    return existsSync(this.#path);
  }

  /** Throws an `InputError` for a file that exists and cannot be read. */
  read(): ReadonlySet<string> {
    const bytes = this.exists ? readFileBytes(this.#path, { limit: MOST_BYTES }) : new Uint8Array(0);
    // Only the comments can be other than ASCII, so their encoding does not matter.
    const text = markedEncoding(bytes) ? decodeText(bytes, this.#path).text : new TextDecoder().decode(bytes);
    if (text === this.#text) return this.#digests;
    const { digests, skipped } = parseAuthorizedKeys(text);
    for (const { line, reason } of skipped) this.#warn(`${this.#path}:${line}: not admitted: ${reason}`);
    this.#text = text;
    return (this.#digests = digests);
  }

  admits({ digest }: KeyIdentity): boolean {
    try {
      return this.read().has(digest);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#warn(`${error.message}; nobody is admitted`);
      return false;
    }
  }
}
