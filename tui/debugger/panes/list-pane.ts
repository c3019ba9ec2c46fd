import { describeRange } from '../../../core/debug/memory-range.js';
import type { Call } from '../../../core/debug/stop.js';
import { InputError } from '../../../core/machine/errors.js';
import { nameOf } from '../../../core/machine/files.js';
import type { Rectangle } from '../../../core/machine/picture.js';
import type { SourceLine } from '../../../core/machine/source.js';
import { toggleWatch, type DebugDesk } from '../desk.js';
import type { Handlers, Hint, Pane } from '../workbench/pane.js';
import { Prompt } from '../workbench/prompt.js';
import type { Row } from '../workbench/row.js';
import { dim, patternFor, type Surface } from '../workbench/surface.js';
import { Throttle } from '../workbench/throttle.js';
import { TreeList } from '../workbench/tree-list.js';

/** A panel that is a tree of rows. What a row offers, such as its source or a watch, has the same key in each. */
export abstract class ListPane implements Pane {
  abstract readonly name: string;
  readonly handlers: Handlers;
  protected readonly desk: DebugDesk;
  protected readonly list = new TreeList(
    (row) => this.#activate(row),
    () => this.moved?.(),
  );
  protected filter = '';
  readonly #throttle: Throttle;
  #explanation = '';

  constructor(desk: DebugDesk) {
    this.desk = desk;
    this.#throttle = new Throttle(desk);
    this.handlers = {
      ...this.list.handlers,
      'panel.search': () => this.#askForFilter(),
      'panel.filter': () => this.#askForFilter(),
      'panel.leave': () => this.filter !== '' && void (this.filter = ''),
      'panel.variant': () => this.nextVariant?.(),
      'debug.watch': () => this.#watch(),
      'debug.in-memory': () => this.#showInMemory(),
      'debug.switch': () => this.list.selected?.toggle?.(),
      'debug.delete': () => this.list.selected?.remove?.(),
    };
    // Keys can come faster than pictures, and each must act on the rows as they are by then.
    this.handlers = Object.fromEntries(
      Object.entries(this.handlers).map(([action, handle]) => [action, () => (this.#catchUp(), handle!())]),
    );
  }

  /** The message of an `InputError` is shown in their place. */
  protected abstract rows(): readonly Row[];
  /** Shown when there are no rows. */
  protected abstract whyEmpty(): string;
  protected moved?(): void;
  protected nextVariant?(): void;
  /** After the rows have been listed anew. */
  protected listed?(): void;

  hints(): Hint[] {
    const row = this.list.selected;
    const offered: [isOffered: unknown, ...Hint][] = [
      [row?.at && !row.activate, 'panel.open', 'source'],
      [row?.variable, 'panel.open', 'edit'],
      [row?.children, 'panel.details', 'open'],
      [row?.variable, 'debug.watch', 'watch'],
      [row?.location, 'debug.in-memory', 'memory'],
      [row?.toggle, 'debug.switch', 'on/off'],
      [row?.remove, 'debug.delete', 'delete'],
      [row ?? this.filter, 'panel.search', 'filter'],
    ];
    return offered.filter(([isOffered]) => isOffered).map(([, ...hint]) => hint);
  }

  caption(): string {
    return this.filter && `"${this.filter}"`;
  }

  draw(surface: Surface): void {
    this.#throttle.run(() => this.#relist());
    if (this.list.isEmpty) surface.explain(this.#explanation);
    else this.list.draw(surface);
  }

  click(x: number, y: number): void {
    this.list.click(x, y);
  }

  scroll(rows: number): void {
    this.list.scroll(rows);
  }

  outline(): Rectangle | undefined {
    return this.list.selected?.box;
  }

  /** The rows that the filter lets through: those with its text in them, or in an open row below them. */
  protected filtered(rows: readonly Row[]): readonly Row[] {
    const pattern = patternFor(this.filter);
    const fits = (row: Row): boolean =>
      pattern.test([...row.spans().map(({ text }) => text), ' ', row.detail].join('')) ||
      (row.startsOpen === true && (row.children?.().some(fits) ?? false));
    return this.filter === '' ? rows : rows.filter(fits);
  }

  #catchUp(): void {
    if (this.desk.isAtRest) this.#relist();
  }

  #relist(): void {
    try {
      this.list.setRows(this.filtered(this.rows()));
      this.#explanation = this.filter === '' ? this.whyEmpty() : 'No row fits the filter.';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.list.setRows([]);
      this.#explanation = error.message;
    }
    this.listed?.();
  }

  #activate({ activate, at }: Row): boolean {
    if (activate) return activate() !== false;
    if (at) this.desk.openSource(at);
    return at !== undefined;
  }

  #askForFilter(): void {
    const text = this.filter;
    const apply = (typed: string): void => {
      this.filter = typed;
      this.#catchUp();
      this.list.select((row) => !row.startsOpen);
    };
    this.desk.ask(new Prompt({ label: 'Only with', text, change: apply, accept: apply, cancel: () => apply(text) }));
  }

  #watch(): void {
    const { variable, location } = this.list.selected ?? {};
    const target = variable?.expression ?? (location && describeRange(location));
    if (target === undefined) throw new InputError('this row has nothing to watch');
    toggleWatch(this.desk, target);
  }

  #showInMemory(): void {
    const location = this.list.selected?.location;
    if (!location) throw new InputError('this row does not lie in a memory region');
    this.desk.showMemory(location);
  }
}

/** Without the folder, for where room is short. */
export function shortPlace(at: SourceLine | undefined): string | undefined {
  return at && `${nameOf(at.file.name)}:${at.line}`;
}

export function callRows(stack: readonly Call[], firstDepth = 0): Row[] {
  return stack.map(({ function: name, at }, index) => ({
    id: String(firstDepth + index),
    spans: () => [dim(`#${firstDepth + index} `), { text: name }],
    detail: shortPlace(at),
    keepsDetail: true,
    at,
  }));
}
