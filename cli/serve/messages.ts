/** What passes between the main thread, which has the connections, and a game's thread, which has the screens. */
import type { SessionRequest } from '../../adapters/session/open-session.js';
import type { ChannelRequest, WindowSize } from '../../adapters/ssh/remote-channel.js';
import type { GameInfo } from '../../core/machine/machine.js';
import type { LogFormat } from '../../core/play/log-book.js';
import type { Preferences } from '../../tui/preferences.js';
import type { Parcel } from './outbox.js';

export interface ServedGame extends Pick<GameInfo, 'system' | 'id' | 'title'> {
  /** As `ssh HOST play NAME` takes it. */
  readonly name: string;
  readonly request: SessionRequest;
}

/** The same for every game of a server. */
export interface HouseRules {
  readonly games: readonly ServedGame[];
  /** Until a player changes them. */
  readonly preferences: Partial<Preferences>;
  readonly allowsDebug: boolean;
  readonly idleSeconds: number;
  readonly storedBytes: number;
  readonly historyBytes: number;
  /** As `governPictures` keeps it. */
  readonly pictureInterval: Int32Array;
  /** Absent when the games' logs are not wanted. */
  readonly logFormat: LogFormat | undefined;
}

export interface RoomSetup {
  readonly rules: HouseRules;
  readonly player: ScreenSetup & { readonly folder: string };
  /** False when the folder goes with the connection. */
  readonly isKept: boolean;
  /** The game that was asked for by name. */
  readonly wanted: string | undefined;
  readonly startsInDebugger: boolean;
  /** The key has another connection open, so its last game was not dropped. */
  readonly hasCompany: boolean;
  /** The commands that bring others in. */
  readonly invitations: { readonly watch: string; readonly join: string };
}

export interface ScreenSetup {
  readonly id: number;
  /** As typed before the `@`. */
  readonly name: string;
  /** From 0, which is the player whose game it is. A watcher has none. */
  readonly pad: number | undefined;
  readonly size: WindowSize;
  readonly environment: ChannelRequest['environment'];
  /** Where this person's saves and settings are. */
  readonly folder: string | undefined;
  readonly soundCommand: string;
  /** The memory of its `Outbox`. */
  readonly outbox: SharedArrayBuffer;
}

export type ToGame =
  | { readonly kind: 'guest'; readonly setup: ScreenSetup }
  | { readonly kind: 'input'; readonly screen: number; readonly bytes: Uint8Array }
  | { readonly kind: 'resize'; readonly screen: number; readonly size: WindowSize }
  /** Restore the terminal and send its user away. */
  | { readonly kind: 'dismiss'; readonly screen: number; readonly farewell: Farewell }
  /** The connection has closed. */
  | { readonly kind: 'gone'; readonly screen: number }
  | { readonly kind: 'listeners'; readonly areAny: boolean }
  /** Answered by `saved`. */
  | { readonly kind: 'save' };

export type FromGame =
  | { readonly kind: 'output'; readonly screen: number; readonly parcel: Parcel }
  /** The terminal is restored. */
  | { readonly kind: 'left'; readonly screen: number; readonly farewell: Farewell }
  | { readonly kind: 'sound'; readonly bytes: Uint8Array }
  /** For the server's log. */
  | { readonly kind: 'note'; readonly text: string }
  | { readonly kind: 'log'; readonly lines: readonly string[] }
  | { readonly kind: 'saved' }
  | { readonly kind: 'alive' };

export interface Farewell {
  /** The exit status of `ssh`. */
  readonly status: number;
  /** For the server's log, and unless the status is 0, for the user. */
  readonly reason: string;
  /** More for the user. */
  readonly advice?: string;
}

export const HEARTBEAT_MS = 1000;
