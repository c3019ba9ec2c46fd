/** What a terminal can do: guessed from its environment, then corrected by its replies. Silence changes nothing. */
import type { Size } from '../picture/placement.js';
import type { ColourDepth } from '../screen/colour.js';

export interface Capabilities {
  colours: ColourDepth;
  /** Its own name and version. Text from outside. */
  name: string | undefined;
  keyUp: boolean;
  synchronisedOutput: boolean;
  repeat: boolean;
  kitty: boolean;
  sixel: boolean;
  /** In pixels. */
  cell: Size | undefined;
  sixelArea: Size | undefined;
  /** The reply that ends the queries has come. */
  answered: boolean;
}

/** The variables of the user's terminal, which for a remote player are not the host's. */
export interface TerminalEnvironment {
  readonly TERM?: string;
  readonly COLORTERM?: string;
}

/** Tmux is here because it takes 24-bit colour and reduces it to what its own terminal has. */
const TRUECOLOR_TERMINALS = /direct|truecolor|kitty|ghostty|alacritty|foot|wezterm|iterm|contour|konsole|vte|tmux/i;

export function guessCapabilities({ TERM = '', COLORTERM = '' }: TerminalEnvironment): Capabilities {
  const isTruecolor = /^(truecolor|24bit)$/i.test(COLORTERM) || TRUECOLOR_TERMINALS.test(TERM);
  return {
    colours: isTruecolor ? 'truecolor' : TERM.includes('256') ? '256' : '16',
    name: undefined,
    keyUp: false,
    synchronisedOutput: false,
    repeat: false,
    kitty: false,
    sixel: false,
    cell: undefined,
    sixelArea: undefined,
    answered: false,
  };
}

/** Xterm by default refuses the first, for the cell, and answers the second, for the area that sixels may fill. */
export const SIZE_QUERIES = '\x1b[16t\x1b[?2;1;0S';
/** Every terminal answers this one, and in order, so its reply says that all before it has been read. */
export const LAST_QUERY = '\x1b[c';
export const LAST_REPLY = /^\[\?[\d;]*c$/;

/** They leave marks on the screen: clear it afterwards. */
export const QUERIES = [
  '\x1b[38;2;1;2;3m\x1bP$qm\x1b\\\x1b[m',
  '\x1b[>0q',
  '\x1b[?u',
  '\x1b[?2026$p',
  '\x1b[2;1H\x1b[8m▀\x1b[2b\x1b[m\x1b[6n',
  '\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\',
  SIZE_QUERIES,
  LAST_QUERY,
].join('');

const LESSONS: readonly (readonly [RegExp, (match: RegExpExecArray) => Partial<Capabilities>])[] = [
  [/^P1\$r.*38[:;]2[:;]+1[:;]2[:;]3m/, () => ({ colours: 'truecolor' })],
  [/^P>\|(.*)/, ([, name]) => (TRUECOLOR_TERMINALS.test(name) ? { name, colours: 'truecolor' } : { name })],
  [/^\[\?(\d+)u$/, ([, flags]) => ({ keyUp: (Number(flags) & 2) !== 0 })],
  [/^\[\?2026;[12]\$y$/, () => ({ synchronisedOutput: true })],
  [/^\[2;4R$/, () => ({ repeat: true })],
  [/^_Gi=31;OK/, () => ({ kitty: true })],
  [/^\[6;([1-9]\d?);([1-9]\d?)t$/, ([, height, width]) => ({ cell: { width: Number(width), height: Number(height) } })],
  [
    /^\[\?2;0;(\d{2,4});(\d{2,4})S$/,
    ([, width, height]) => ({ sixelArea: { width: Number(width), height: Number(height) } }),
  ],
  [LAST_REPLY, ([body]) => ({ answered: true, sixel: /;4[;c]/.test(body) })],
];

/** What a reply says, if anything. */
export function learnFrom(reply: string): Partial<Capabilities> | undefined {
  for (const [pattern, lesson] of LESSONS) {
    const match = pattern.exec(reply);
    if (match) return lesson(match);
  }
  return undefined;
}
