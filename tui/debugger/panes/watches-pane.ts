import type { Breakpoint } from '../../../core/debug/breakpoints.js';
import type { WatchChange } from '../../../core/debug/stop.js';
import { requestedWatches, type Watched } from '../../../core/debug/watches.js';
import { InputError } from '../../../core/machine/errors.js';
import type { Span } from '../../screen/grid.js';
import { THEME } from '../../screen/theme.js';
import { CHANGED } from '../values.js';
import type { Hint } from '../workbench/pane.js';
import type { Row } from '../workbench/row.js';
import { dim } from '../workbench/surface.js';
import { callRows, ListPane, shortPlace } from './list-pane.js';

/** The user's watches and the game's own, each with its changes in the last frame, and then the breakpoints. */
export class WatchesPane extends ListPane {
  readonly name = 'Watches';

  override hints(): Hint[] {
    return [['debug.add-watch', 'add'], ...super.hints()];
  }

  protected rows(): Row[] {
    const { machine, debugger: gameDebugger } = this.desk.session;
    const { all, watched } = gameDebugger.breakpoints;
    const requested = requestedWatches(machine);
    const changes = watched.length + requested.length > 0 ? this.#changes() : [];
    const own = (kind: Breakpoint['kind']): Row[] =>
      all.filter((breakpoint) => breakpoint.kind === kind).map((breakpoint) => this.#ownRow(breakpoint, changes));
    const games = requested.map((watch) => ({
      ...watchRow(watch, dim('◇ '), changes),
      id: `game ${watch.target}`,
      detail: "the game's",
    }));
    return [...own('watch'), ...games, ...own('break')];
  }

  protected whyEmpty(): string {
    const [watch, add, stop] = ['watch', 'add-watch', 'breakpoint'].map(
      (name) => this.desk.viewer.keyFor(`debug.${name}`) ?? `debug.${name}`,
    );
    return `Nothing is set. ${watch} watches a variable or a byte, ${add} any expression, and ${stop} in the source sets a breakpoint.`;
  }

  #changes(): readonly WatchChange[] {
    try {
      return this.desk.trace().changes;
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }

  #ownRow(breakpoint: Breakpoint, changes: readonly WatchChange[]): Row {
    const { breakpoints } = this.desk.session.debugger;
    const { id, kind, target, condition, lines, watched, problem, isDisabled } = breakpoint;
    const [on, off] = kind === 'watch' ? ['◆ ', '◇ '] : ['● ', '○ '];
    const mark = isDisabled || problem !== undefined ? dim(off) : { text: on, colour: THEME.error };
    const common = {
      id: String(id),
      toggle: () => breakpoints.setEnabled([id], isDisabled === true),
      remove: () => breakpoints.remove([id]),
    };
    if (watched) return { ...watchRow(watched, mark, changes), ...common };
    const at = lines.at(0);
    const isLine = at !== undefined && /:\d+$/.test(target);
    const spans = [
      mark,
      { text: isLine ? shortPlace(at)! : target },
      dim(condition === undefined ? '' : ` if ${condition}`),
      { text: problem === undefined ? '' : ` ${problem}`, colour: THEME.warning },
    ];
    return { ...common, spans: () => spans, at, detail: isLine ? undefined : shortPlace(at) };
  }
}

function watchRow(watched: Watched, mark: Span, all: readonly WatchChange[]): Omit<Row, 'id'> {
  const { target, location } = watched;
  const changes = all.filter((change) => change.target === target);
  const children = (): Row[] =>
    changes.map(({ before, after, stack }, index) => ({
      id: String(index),
      spans: () => [{ text: `${before} → ${after}` }],
      detail: shortPlace(stack.at(0)?.at),
      at: stack.at(0)?.at,
      children: () => callRows(stack),
    }));
  return {
    location,
    spans: () => [
      mark,
      { text: target, colour: THEME.key },
      dim(' = '),
      { text: watched.read()?.slice(0, 1000) ?? 'out of scope', ...(changes.length > 0 ? CHANGED : {}) },
    ],
    children: changes.length > 0 ? children : undefined,
    startsOpen: true,
  };
}
