import type { Variable } from '../../../core/machine/inspection.js';
import type { Span } from '../../screen/grid.js';
import { THEME } from '../../screen/theme.js';
import { watchOn } from '../desk.js';
import { CHANGED, inHex, readValue, shownValue, WATCH_MARK } from '../values.js';
import { Prompt } from '../workbench/prompt.js';
import type { Row } from '../workbench/row.js';
import { dim, patternFor } from '../workbench/surface.js';
import { ListPane } from './list-pane.js';

/** The locals of the selected frame, then the globals and the names for fixed addresses. */
export class VariablesPane extends ListPane {
  readonly name = 'Variables';
  /** The values that were in view after this move of the game, and after the one before. */
  #seen = { moves: -1, now: new Map<string, string>(), before: new Map<string, string>() };

  protected rows(): Row[] {
    const { machine, debugger: gameDebugger } = this.desk.session;
    const { moves, selectedFrame } = gameDebugger;
    if (moves !== this.#seen.moves) this.#seen = { moves, now: new Map(), before: this.#seen.now };
    const frame = this.desk.stack().at(selectedFrame);
    return [
      ...this.#group('locals', `Locals of ${frame?.function}`, frame?.locals() ?? []),
      ...this.#group('globals', 'Globals', machine.globals()),
    ];
  }

  protected whyEmpty(): string {
    return 'There are no variables here.';
  }

  protected override filtered(rows: readonly Row[]): readonly Row[] {
    return rows;
  }

  #group(id: string, title: string, all: readonly Variable[]): Row[] {
    const pattern = patternFor(this.filter);
    const variables = this.filter === '' ? all : all.filter(({ name }) => pattern.test(name));
    if (variables.length === 0) return [];
    const children = (): Row[] => variables.map((variable) => this.#row(variable, title));
    return [{ id, spans: () => [{ text: title, colour: THEME.bright, bold: true }], children, startsOpen: true }];
  }

  #row(variable: Variable, scope: string): Row {
    const rowsOf = (parts: readonly Variable[]): Row[] => parts.map((part) => this.#row(part, scope));
    // A game can have thousands of globals, so only those in view are read.
    return {
      id: variable.name,
      variable,
      location: variable.location,
      spans: () => this.#spans(variable, scope),
      activate: () => this.#edit(variable),
      get detail() {
        return readValue(variable).type;
      },
      get children() {
        const value = readValue(variable);
        return value.children && ((): Row[] => rowsOf(value.children!()));
      },
    };
  }

  #spans(variable: Variable, scope: string): Span[] {
    const value = readValue(variable);
    const text = shownValue(value);
    const key = `${scope} ${variable.expression}`;
    const hasChanged = (this.#seen.before.get(key) ?? text) !== text;
    this.#seen.now.set(key, text);
    return [
      ...(watchOn(this.desk.session, variable.expression) ? [WATCH_MARK] : []),
      { text: variable.name, colour: THEME.key },
      dim(' = '),
      { text, ...(hasChanged ? CHANGED : {}) },
      dim(` ${inHex(value)}`),
    ];
  }

  #edit(variable: Variable): boolean {
    const value = readValue(variable);
    if (value.children) return false;
    const accept = (text: string): void => this.desk.session.debugger.assign(variable.expression, text);
    this.desk.ask(new Prompt({ label: `${variable.name} =`, text: shownValue(value), isSelected: true, accept }));
    return true;
  }
}
