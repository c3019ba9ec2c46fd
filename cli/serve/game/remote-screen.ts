/** One connection's terminal, inside a game's thread. */
import { EventEmitter } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { LARGEST_WINDOW } from '../../../adapters/ssh/limits.js';
import type { WindowSize } from '../../../adapters/ssh/remote-channel.js';
import type { Viewer } from '../../../tui/play/viewer.js';
import { Terminal } from '../../../tui/terminal/terminal.js';
import { SYSTEM_CLOCK } from '../../terminal/system-clock.js';
import type { Farewell, HouseRules, ScreenSetup } from '../messages.js';
import { Outbox } from '../outbox.js';
import { PlayerSettings } from './player-settings.js';
import { post } from './post.js';

export class RemoteScreen {
  readonly setup: ScreenSetup;
  readonly terminal: Terminal;
  readonly settings: PlayerSettings;
  /** While it shows a game. */
  viewer: Viewer | undefined;
  readonly #input = new EventEmitter();
  #isGone = false;

  constructor(setup: ScreenSetup, rules: HouseRules) {
    const { id, size, environment } = setup;
    const outbox = new Outbox(setup.outbox);
    this.setup = setup;
    this.settings = new PlayerSettings(setup.folder, rules);
    const output = {
      write(data: string | Uint8Array): boolean {
        post({ kind: 'output', screen: id, parcel: outbox.pack(typeof data === 'string' ? Buffer.from(data) : data) });
        return true;
      },
      get writableLength(): number {
        return outbox.backlog;
      },
    } as Writable;
    this.terminal = new Terminal({ input: this.#input as Readable, output, ...size, environment, clock: SYSTEM_CLOCK });
    this.terminal.colours = this.settings.current.colours;
    this.terminal.enter();
  }

  receive(bytes: Uint8Array): void {
    this.#input.emit('data', bytes);
  }

  resize({ columns, rows }: WindowSize): void {
    const most = LARGEST_WINDOW;
    this.terminal.resize(Math.min(columns, most.columns), Math.min(rows, most.rows));
    if (columns <= most.columns && rows <= most.rows) return;
    this.viewer?.notify(
      `the window is too large; this server uses at most ${most.columns}x${most.rows} of it`,
      'warning',
    );
  }

  /** Nothing more will come from it, so leaving waits for no reply. */
  markGone(): void {
    this.#isGone = true;
  }

  async close(farewell: Farewell): Promise<void> {
    this.viewer?.close();
    this.settings.save();
    const restored = this.terminal.close();
    if (!this.#isGone) await restored;
    post({ kind: 'left', screen: this.setup.id, farewell });
  }
}
