/** The watchers and the other players of one visit. They stay while its player changes games. */
import type { GameLoop } from '../../../tui/play/game-loop.js';
import { EXIT } from '../../command.js';
import type { Farewell, RoomSetup, ScreenSetup } from '../messages.js';
import { RemoteScreen } from './remote-screen.js';
import { RemoteViewer, roleOf, type Company } from './remote-viewer.js';
import { waitingScene } from './waiting-scene.js';

export const QUIT: Farewell = { status: EXIT.success, reason: 'quit' };

export class Guests implements Company {
  readonly setup: RoomSetup;
  readonly #host: RemoteScreen;
  readonly #screens = new Map<number, RemoteScreen>();
  readonly #leaving = new Map<number, { readonly screen: RemoteScreen; readonly left: Promise<unknown> }>();
  #loop: GameLoop | undefined;

  constructor(setup: RoomSetup, host: RemoteScreen) {
    this.setup = setup;
    this.#host = host;
  }

  guests(): RemoteScreen[] {
    return [...this.#screens.values()];
  }

  /** Also one that is leaving, whose last replies must still be read. */
  screen(id: number): RemoteScreen | undefined {
    return this.#screens.get(id) ?? this.#leaving.get(id)?.screen;
  }

  admit(setup: ScreenSetup): void {
    const screen = new RemoteScreen(setup, this.setup.rules);
    this.#screens.set(setup.id, screen);
    this.#present(screen);
    this.#host.viewer?.notify(`${setup.name} is ${roleOf(screen)}`);
  }

  /** Without a loop, they wait for the next. */
  show(loop: GameLoop | undefined): void {
    this.#loop = loop;
    for (const screen of this.#screens.values()) this.#present(screen);
  }

  dismiss(id: number, farewell: Farewell): void {
    const screen = this.#screens.get(id);
    if (!screen) return;
    this.#screens.delete(id);
    this.#leaving.set(id, { screen, left: screen.close(farewell).then(() => this.#leaving.delete(id)) });
    this.#host.viewer?.notify(`${screen.setup.name} has left`);
  }

  async dismissAll(farewell: Farewell): Promise<void> {
    for (const id of this.#screens.keys()) this.dismiss(id, farewell);
    await Promise.all([...this.#leaving.values()].map(({ left }) => left));
  }

  #present(screen: RemoteScreen): void {
    const leave = (): void => this.dismiss(screen.setup.id, QUIT);
    screen.viewer?.close();
    const viewer = (screen.viewer = this.#loop && new RemoteViewer(screen, this.#loop, this));
    if (viewer) void viewer.finished.then(() => screen.viewer === viewer && leave());
    else screen.terminal.show(waitingScene('Waiting for the player to start a game. q leaves.', leave));
  }
}
