import { flatProfile, PROFILE_ORDERS, totalStatements, type CallNode } from '../../../core/debug/call-tree.js';
import type { Span } from '../../screen/grid.js';
import { THEME } from '../../screen/theme.js';
import type { Hint } from '../workbench/pane.js';
import type { Row } from '../workbench/row.js';
import { dim } from '../workbench/surface.js';
import { ListPane, shortPlace } from './list-pane.js';

const ORDERS = ['calls', ...PROFILE_ORDERS] as const;
const BAR_CELLS = 10;

/** The functions that ran in the last frame, with the statements that each took. */
export class ProfilePane extends ListPane {
  readonly name = 'Profile';
  #order: (typeof ORDERS)[number] = 'calls';
  #total = 0;

  override hints(): Hint[] {
    return [['panel.variant', 'order'], ...super.hints()];
  }

  override caption(): string {
    const span = this.desk.session.machine.inFrame ? 'this frame so far' : 'last frame';
    return [super.caption(), span, `by ${this.#order}`].filter(Boolean).join(' · ');
  }

  protected rows(): Row[] {
    const { calls } = this.desk.trace();
    this.#total = calls.reduce((total, call) => total + totalStatements(call), 0);
    if (this.#order === 'calls') return calls.map((call) => this.#treeRow(call));
    return flatProfile(calls, this.#order).map(({ function: ran, statements }) => ({
      id: `${ran.name} ${ran.line}`,
      spans: () => [...this.#share(statements), { text: ` ${ran.name}` }],
      detail: shortPlace(ran),
      at: ran,
    }));
  }

  protected whyEmpty(): string {
    return 'No statement has run in this frame.';
  }

  protected override nextVariant(): void {
    this.#order = ORDERS[(ORDERS.indexOf(this.#order) + 1) % ORDERS.length];
    this.list.setRows([]);
  }

  #treeRow(node: CallNode): Row {
    const { name, children, ownStatements } = node;
    return {
      id: name,
      gutter: () => this.#share(totalStatements(node)),
      spans: () => [{ text: name }, dim(children.length > 0 && ownStatements > 0 ? ` ${ownStatements} own` : '')],
      detail: shortPlace(node.function),
      at: node.function,
      children: children.length > 0 ? () => children.map((child) => this.#treeRow(child)) : undefined,
      startsOpen: true,
    };
  }

  #share(statements: number): Span[] {
    const share = statements / Math.max(1, this.#total);
    const bar = '■'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS);
    return [
      { text: String(statements).padStart(7) },
      dim(`${Math.round(100 * share)}%`.padStart(5)),
      { text: ` ${bar}`, colour: THEME.accent },
    ];
  }
}
