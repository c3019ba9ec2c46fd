/** The screen on which a player picks a game. */
import { Menu } from './dialogs/menu.js';
import type { UserEvent } from './input/events.js';
import { mix, rgb } from './screen/colour.js';
import type { Grid } from './screen/grid.js';
import { widthOf, wrap } from './screen/text.js';
import { THEME } from './screen/theme.js';
import type { Scene, Terminal } from './terminal/terminal.js';

export interface ListedGame {
  readonly title: string;
  readonly detail: string;
}

export interface GameMenuOptions<Game extends ListedGame> {
  readonly title: string;
  /** At least one. */
  readonly games: readonly Game[];
  /** Shown below the list. */
  readonly note?: string;
  /** Ctrl-Z, where there is a shell to return to. */
  readonly suspend?: () => void;
}

const LOGO = [
  '█  █ ▄▀▀▄ █    █▀▀▀ █▀▀▄ █    ▄▀▀▄ ▄▀▀▀ █ ▄▀',
  '█▀▀█ █▄▄█ █    █▀▀  █▀▀▄ █    █  █ █    █▀▄ ',
  '▀  ▀ ▀  ▀ ▀▀▀▀ ▀    ▀▀▀  ▀▀▀▀  ▀▀   ▀▀▀ ▀  ▀',
];
const TAGLINE = 'Play, debug and test retro games in a terminal';
const [LOGO_LEFT, LOGO_RIGHT] = [rgb(0xffb030), rgb(0xff4f7a)];
const HEADING_ROWS = LOGO.length + 2;

/** Resolves to the chosen game, or to nothing when the player leaves. */
export function chooseGame<Game extends ListedGame>(
  terminal: Terminal,
  options: GameMenuOptions<Game>,
): Promise<Game | undefined> {
  return new Promise((resolve) => terminal.show(new GameMenu(terminal, options, resolve)));
}

class GameMenu<Game extends ListedGame> implements Scene {
  readonly #terminal: Terminal;
  readonly #options: GameMenuOptions<Game>;
  readonly #finish: (game?: Game) => void;
  readonly #menu: Menu;

  constructor(terminal: Terminal, options: GameMenuOptions<Game>, finish: (game?: Game) => void) {
    this.#terminal = terminal;
    this.#options = options;
    this.#finish = finish;
    const items = options.games.map((game, index) => ({
      label: `${index < 9 ? index + 1 : ' '}  ${game.title}`,
      detail: game.detail,
      shortcut: String(index + 1),
      choose: () => finish(game),
    }));
    this.#menu = new Menu({ title: options.title, hint: '↑↓ choose · Enter plays · q quits', items: () => items });
  }

  draw(grid: Grid): void {
    const centre = (text: string): number => Math.max(0, (grid.width - widthOf(text)) >> 1);
    const note = this.#options.note === undefined ? [] : ['', ...wrap(this.#options.note, grid.width - 4)];
    const height = Math.min(this.#options.games.length + 2, Math.max(3, grid.height - HEADING_ROWS - note.length));
    const top = Math.max(0, (grid.height - HEADING_ROWS - height - note.length) >> 1);

    grid.fill(grid.area, THEME.panel);
    LOGO.forEach((line, row) => {
      for (let x = 0; x < line.length; x++) {
        const colour = mix(LOGO_LEFT, LOGO_RIGHT, x / line.length);
        grid.write(centre(line) + x, top + row, line[x], { colour, background: THEME.panel });
      }
    });
    const quiet = { colour: THEME.dim, background: THEME.panel };
    grid.write(centre(TAGLINE), top + LOGO.length, TAGLINE, quiet);
    this.#menu.draw(grid, { x: 0, y: top + HEADING_ROWS, width: grid.width, height }, this.#terminal.widgets);
    note.forEach((line, row) => grid.write(centre(line), top + HEADING_ROWS + height + row, line, quiet));
  }

  handle(event: UserEvent): void {
    if (event.kind === 'mouse') this.#menu.mouse(event);
    if (event.kind === 'key' && event.phase !== 'release') {
      if (event.name === 'ctrl+z') this.#options.suspend?.();
      if (event.name === 'ctrl+c' || event.name === 'ctrl+d' || this.#menu.key(event) === 'close') this.#finish();
    }
    this.#terminal.requestPaint();
  }
}
