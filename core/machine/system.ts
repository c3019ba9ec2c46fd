import type { Diagnostic } from './diagnostics.js';
import type { Package } from './files.js';
import type { Codecs, Host } from './host.js';
import type { Button } from './input.js';
import type { Machine } from './machine.js';

/** One kind of game. It is loaded only when a game of its kind is opened. */
export interface System {
  /** Compiles without running. Throws an `InputError` only when the game cannot be read at all. */
  check(game: Game, codecs: Codecs): readonly Diagnostic[];
  /** Reads and compiles. Throws a `CompileError`, or an `InputError` when the game cannot be read. */
  load(game: Game, codecs: Codecs): LoadedGame;
  /** Play commands of its own. Each becomes an `InputEvent` of the next frame. */
  readonly commands: readonly SystemCommand[];
  /** Its command that tells a game the local time, as `2024-12-31T23:59:59`. A screen sends it as the game starts. */
  readonly clockCommand?: string;
  /** What the status line says of its buttons and commands, the most useful first, if they are not a pad's usual ones. */
  readonly hints?: readonly KeyHint[];
  /** The coloured stretches of one source line, in order. */
  highlight(line: string): readonly Highlight[];
}

export type KeyHint = ({ readonly button: Button } | { readonly command: string }) & { readonly meaning: string };

export interface Game extends Package {
  /** Lowest priority first. */
  readonly mods: readonly Package[];
  /** For text files that do not mark their own encoding. */
  readonly encoding?: string;
}

export interface LoadedGame {
  /** Known before the game starts, so that its storage can be opened. */
  readonly info: Machine['info'];
  /** A machine before its first frame. */
  start(options: StartOptions, host: Host): Machine;
}

export const TIERS = ['auto', 'interpreter', 'compiled'] as const;
export type Tier = (typeof TIERS)[number];

export interface StartOptions {
  readonly seed: number;
  readonly tier: Tier;
  /** Nobody gives input, so a game that waits for the player goes on by itself and picks these, counted from 1. */
  readonly autoChoices?: readonly number[];
  /** The level to start on, for systems that have several to choose from. */
  readonly map?: string;
}

export interface SystemCommand {
  readonly name: string;
  /** As help shows them: `NAME [VALUE]`. */
  readonly usage: string;
  readonly summary: string;
  /** For a command without arguments: its keys during play, as the settings file spells them. */
  readonly keys?: readonly string[];
  /** With these two, a screen can hand its whole keyboard to the game. One takes a key's name, and the other typed text. */
  readonly keyboard?: 'keys' | 'text';
  /** What is wrong with the arguments, if anything. */
  checkArguments(args: readonly string[]): string | undefined;
}

export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly kind: 'keyword' | 'type' | 'number' | 'string' | 'comment' | 'label' | 'directive';
}
