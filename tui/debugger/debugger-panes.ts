/** The debugger's panels, and where each lies in a large window and in a small one. */
import type { View } from '../../core/machine/abilities.js';
import type { Rectangle } from '../../core/machine/picture.js';
import { LogPane } from '../log/log-pane.js';
import type { DebugDesk } from './desk.js';
import { MemoryPane } from './memory/memory-pane.js';
import { ConsolePane } from './panes/console-pane.js';
import { ImageViewPane } from './panes/image-view-pane.js';
import { ProfilePane } from './panes/profile-pane.js';
import { StackPane, ThreadsPane } from './panes/stack-pane.js';
import { TimingPane } from './panes/timing-pane.js';
import { TreeViewPane } from './panes/tree-view-pane.js';
import { VariablesPane } from './panes/variables-pane.js';
import { WatchesPane } from './panes/watches-pane.js';
import { SourcePane } from './source/source-pane.js';
import { split, type Arrangement } from './workbench/layout.js';
import type { Pane } from './workbench/pane.js';

/** In a smaller window, panels side by side would be too small to read. */
const LEAST_FOR_ALL = { width: 130, height: 34 };

export class DebuggerPanes {
  readonly source: SourcePane;
  readonly memory: MemoryPane;
  readonly console: ConsolePane;
  readonly #desk: DebugDesk;
  /** By the action that goes to each group; pressed again, it goes on to the group's next pane. */
  readonly #groups: Record<string, readonly Pane[]>;
  readonly #arrangements: Record<'large' | 'small' | 'playing', Arrangement>;
  #views: (TreeViewPane | ImageViewPane)[] = [];

  constructor(desk: DebugDesk, game: Pane) {
    this.#desk = desk;
    this.source = new SourcePane(desk);
    this.memory = new MemoryPane(desk);
    this.console = new ConsolePane(desk);
    this.#groups = {
      game: [game],
      source: [this.source],
      stack: [new StackPane(desk), ...(desk.session.machine.abilities.threads ? [new ThreadsPane(desk)] : [])],
      variables: [new VariablesPane(desk)],
      watches: [new WatchesPane(desk)],
      memory: [this.memory],
      log: [new LogPane(desk)],
      console: [this.console],
      profile: [new ProfilePane(desk), new TimingPane(desk)],
      views: [],
    };
    this.updateViews();

    const tabs = (...names: string[]): Arrangement => {
      return () => names.flatMap((name) => this.#groups[name]);
    };
    const [upper, lower] = [tabs('game', 'source'), tabs(...Object.keys(this.#groups).slice(2))];
    // These shares give a 400x224 picture exactly a quarter of its size in a window of 200x56.
    const left = split(
      'down',
      30 / 54,
      tabs('game'),
      split('down', 0.64, tabs('memory', 'profile', 'views'), tabs('log')),
    );
    const values = split('across', 0.5, split('down', 0.55, tabs('stack'), tabs('watches')), tabs('variables'));
    const right = split('down', 0.48, tabs('source'), split('down', 0.64, values, tabs('console')));
    this.#arrangements = {
      large: split('across', 102 / 200, left, right),
      small: split('down', 0.55, upper, lower),
      playing: split('down', 0.73, upper, lower),
    };
  }

  /** In a small window, a game that is being played gets more of the room. */
  arrangement({ width, height }: Rectangle, isPlaying: boolean): Arrangement {
    const isLarge = width >= LEAST_FOR_ALL.width && height >= LEAST_FOR_ALL.height;
    return this.#arrangements[isLarge ? 'large' : isPlaying ? 'playing' : 'small'];
  }

  /** Every pane, with the action that goes to its group. */
  stops(): Map<Pane, string> {
    return new Map(
      Object.entries(this.#groups).flatMap(([name, panes]) => panes.map((pane) => [pane, `show.${name}`])),
    );
  }

  /** The tabs of the system, the add-ons and the scripts come and go as the game runs. */
  updateViews(): void {
    const unused = new Set(this.#views);
    const paneFor = (view: View): TreeViewPane | ImageViewPane => {
      const kept = [...unused].find((pane) => pane.name === view.name && pane.view.kind === view.kind);
      if (!kept) return view.kind === 'tree' ? new TreeViewPane(this.#desk, view) : new ImageViewPane(this.#desk, view);
      unused.delete(kept);
      return Object.assign(kept, { view });
    };
    this.#groups.views = this.#views = this.#desk.session.views().map(paneFor);
  }

  dispose(): void {
    for (const pane of this.stops().keys()) pane.dispose?.();
  }
}
