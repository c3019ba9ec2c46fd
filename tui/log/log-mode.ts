import type { SourceLine } from '../../core/machine/source.js';
import { split, type Arrangement } from '../debugger/workbench/layout.js';
import type { Hint, Pane } from '../debugger/workbench/pane.js';
import { Workbench } from '../debugger/workbench/workbench.js';
import { DEBUGGER_MODE, LOG_MODE } from '../mode-names.js';
import { LogPane } from './log-pane.js';

/** The log below the picture. The game keeps the keys until Tab or a click gives them to the log. */
export class LogMode extends Workbench {
  readonly keyModes = [LOG_MODE];
  protected readonly handlers = { 'panel.leave': (): void => this.shown() };
  readonly #log = new LogPane(this);
  readonly #arrangement = split(
    'down',
    2 / 3,
    () => [this.game],
    () => [this.#log],
  );

  openSource(at: SourceLine): void {
    const { modes } = this.viewer;
    void modes.show(DEBUGGER_MODE).then(() => modes.current instanceof Workbench && modes.current.openSource(at));
  }

  override shown(): void {
    this.isZoomed = false;
    this.focus(this.game);
  }

  dispose(): void {
    this.#log.dispose();
  }

  protected arrangement(): Arrangement {
    return this.#arrangement;
  }

  protected stops(): Map<Pane, undefined> {
    return new Map([this.game, this.#log].map((pane) => [pane, undefined]));
  }

  protected gameHints(): Hint[] {
    return [
      ['panel.next', 'to the log'],
      [LOG_MODE, 'hides it'],
    ];
  }

  protected takesFromGame(): boolean {
    return false;
  }
}
