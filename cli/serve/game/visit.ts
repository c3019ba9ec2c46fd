/** One player's stay, from the menu through any number of games to the farewell. */
import { InputError } from '../../../core/machine/errors.js';
import { chooseGame } from '../../../tui/game-menu.js';
import { DEBUGGER_MODE } from '../../../tui/modes.js';
import { EXIT } from '../../command.js';
import { SYSTEM_CLOCK } from '../../terminal/system-clock.js';
import type { Farewell, RoomSetup, ServedGame, ToGame } from '../messages.js';
import { Guests, QUIT } from './guests.js';
import { HostedGame } from './hosted-game.js';
import { Place } from './place.js';
import { note, post } from './post.js';
import { RemoteScreen } from './remote-screen.js';
import { DROPPED_AFTER, RemoteViewer, type Sequel } from './remote-viewer.js';
import { SoundFeed } from './sound-feed.js';
import { waitingScene } from './waiting-scene.js';

const CHECK_INTERVAL_MS = 500;
/** The most that is lost when the server is killed outright. */
const SAVE_INTERVAL_MS = 60_000;
/** Games that start together, as after a restart, must not all save at the same moment. */
const SAVE_LEAD_MS = (Math.random() * SAVE_INTERVAL_MS) / 2;
/** For a player who has come back to see where they are. */
const RESUME_WAIT_MS = 2000;
const CUT: Farewell = { status: EXIT.failure, reason: 'the connection was cut' };

export class Visit {
  readonly #setup: RoomSetup;
  readonly #screen: RemoteScreen;
  readonly #guests: Guests;
  readonly #sound = new SoundFeed();
  /** Resolves when something other than the player's own choice ends the visit. */
  readonly #interrupted: Promise<undefined>;
  #interrupt: (farewell: Farewell) => void = () => {};
  #farewell: Farewell | undefined;
  #game: HostedGame | undefined;
  #isPlaceKept = false;
  #savedAt = 0;

  constructor(setup: RoomSetup) {
    this.#setup = setup;
    this.#screen = new RemoteScreen(setup.player, setup.rules);
    this.#guests = new Guests(setup, this.#screen);
    this.#interrupted = new Promise((resolve) => {
      this.#interrupt = (farewell) => {
        this.#farewell ??= farewell;
        resolve(undefined);
      };
    });
  }

  async run(): Promise<void> {
    const checker = setInterval(() => this.#check(), CHECK_INTERVAL_MS);
    let sequel: Sequel | undefined;
    let game = this.#firstGame();
    while (sequel !== 'leave' && !this.#farewell) {
      if (!game || sequel === 'menu') game = await Promise.race([this.#choose(), this.#interrupted]);
      sequel = game ? await this.#play(game, sequel === 'start-over') : 'leave';
    }
    clearInterval(checker);
    const advice = this.#isPlaceKept ? 'your place is kept for when you connect again' : undefined;
    await Promise.all([
      this.#screen.close({ advice, ...(this.#farewell ?? QUIT) }),
      this.#guests.dismissAll({ status: EXIT.success, reason: 'the player has left', advice: 'the player has left' }),
    ]);
  }

  receive(message: ToGame): void {
    switch (message.kind) {
      case 'guest':
        return this.#guests.admit(message.setup);
      case 'input':
        return this.#screenWith(message.screen)?.receive(message.bytes);
      case 'resize':
        return this.#screenWith(message.screen)?.resize(message.size);
      case 'dismiss':
        return this.#dismiss(message.screen, message.farewell);
      case 'gone':
        this.#screenWith(message.screen)?.markGone();
        return this.#dismiss(message.screen, CUT);
      case 'listeners':
        this.#sound.isListening = message.areAny;
        return;
      case 'save':
        this.#save();
        return post({ kind: 'saved' });
    }
  }

  #screenWith(id: number): RemoteScreen | undefined {
    return id === this.#screen.setup.id ? this.#screen : this.#guests.screen(id);
  }

  #dismiss(id: number, farewell: Farewell): void {
    if (id === this.#screen.setup.id) this.#interrupt(farewell);
    else this.#guests.dismiss(id, farewell);
  }

  #placeIn(game: ServedGame): Place {
    return new Place(this.#setup.player.folder, game, this.#setup.rules.storedBytes);
  }

  /** The one that was named, the only one, or the one that the player did not leave on purpose. */
  #firstGame(): ServedGame | undefined {
    const { rules, wanted, hasCompany } = this.#setup;
    if (rules.games.length === 1) return rules.games[0];
    if (wanted !== undefined || hasCompany) return rules.games.find(({ name }) => name === wanted);
    const places = rules.games.map((game) => ({ game, place: this.#placeIn(game) }));
    const [last] = places.sort((a, b) => (b.place.note?.playedAt ?? 0) - (a.place.note?.playedAt ?? 0));
    return last.place.note?.hasLeft === false && last.place.hasState ? last.game : undefined;
  }

  async #choose(): Promise<ServedGame | undefined> {
    const games = this.#setup.rules.games.map((game) => ({
      game,
      title: game.title,
      detail: this.#placeIn(game).hasState ? `${game.name} · resumes` : game.name,
    }));
    return (await chooseGame(this.#screen.terminal, { title: 'Games', games }))?.game;
  }

  async #open(game: ServedGame, startsOver: boolean): Promise<HostedGame | undefined> {
    const { terminal } = this.#screen;
    terminal.show(waitingScene(`Loading ${game.title}`, () => this.#interrupt(QUIT)));
    try {
      return await terminal.holdInputUntil(HostedGame.open(game, this.#setup, this.#sound, startsOver));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      note(`cannot start ${game.name}: ${error.message}`);
      this.#interrupt({
        status: EXIT.failure,
        reason: `${game.title} cannot be started`,
        advice: "the host's log says why",
      });
      return undefined;
    }
  }

  async #play(served: ServedGame, startsOver: boolean): Promise<Sequel> {
    const game = await this.#open(served, startsOver);
    if (!game) return 'leave';
    note(`${game.isResumed ? 'resumes' : 'plays'} ${served.name}`);
    const viewer = new RemoteViewer(this.#screen, game.loop, this.#guests);
    this.#screen.viewer = viewer;
    this.#game = game;
    this.#savedAt = SYSTEM_CLOCK.now();
    this.#guests.show(game.loop);
    this.#greet(viewer, game);
    if (this.#setup.startsInDebugger) {
      await viewer.modes.show(DEBUGGER_MODE);
      game.loop.stopAtFirstLine();
    }
    game.loop.start();
    await Promise.race([viewer.finished, this.#interrupted]);

    this.#save(this.#farewell === undefined);
    viewer.close();
    game.close();
    this.#screen.viewer = this.#game = undefined;
    if (viewer.sequel !== 'leave') this.#guests.show(undefined);
    return viewer.sequel;
  }

  #greet(viewer: RemoteViewer, { isResumed, problem }: HostedGame): void {
    if (isResumed) viewer.waitForKey(RESUME_WAIT_MS);
    if (problem !== undefined) viewer.notify(problem, 'warning');
    else if (isResumed) viewer.notify(`resumed where you were; ${viewer.keyFor('quit') ?? 'quitting'} can start over`);
    else if (!this.#setup.isKept) viewer.notify('nothing is kept after you leave', 'warning');
  }

  #save(hasLeft = false): void {
    this.#savedAt = SYSTEM_CLOCK.now();
    if (this.#game) this.#isPlaceKept = this.#game.keepPlace(this.#screen.terminal.lastUsedAt, hasLeft);
    for (const { settings } of [this.#screen, ...this.#guests.guests()]) settings.save();
  }

  #check(): void {
    const now = SYSTEM_CLOCK.now();
    const { silence } = this.#screen.terminal;
    const hasJustDropped = silence > DROPPED_AFTER && this.#savedAt < now - silence + DROPPED_AFTER;
    if (hasJustDropped || now - this.#savedAt > SAVE_INTERVAL_MS - SAVE_LEAD_MS) this.#save();

    const { idleSeconds, pictureInterval } = this.#setup.rules;
    for (const { terminal } of [this.#screen, ...this.#guests.guests()]) terminal.paintInterval = pictureInterval[0];
    const players = [this.#screen, ...this.#guests.guests().filter(({ setup }) => setup.pad !== undefined)];
    if (players.some(({ terminal }) => now - terminal.lastUsedAt < idleSeconds * 1000)) return;
    this.#interrupt({ status: EXIT.failure, reason: `idle for longer than the limit of ${idleSeconds} s` });
  }
}
