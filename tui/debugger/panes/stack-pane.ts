import { THEME } from '../../screen/theme.js';
import { noteRow, type Row } from '../workbench/row.js';
import { dim } from '../workbench/surface.js';
import { callRows, ListPane } from './list-pane.js';

/** The middle of a deeper stack is left out: it is a runaway recursion. */
const CALLS_AT_EACH_END = 500;

/** Its cursor is the debugger's selected frame, which the source, the locals and expressions all follow. */
export class StackPane extends ListPane {
  readonly name = 'Stack';

  protected rows(): Row[] {
    const stack = this.desk.stack();
    const left = stack.length - 2 * CALLS_AT_EACH_END;
    if (left <= 0) return callRows(stack);
    const { selectedFrame } = this.desk.session.debugger;
    const isSelectedLeftOut = selectedFrame >= CALLS_AT_EACH_END && selectedFrame < CALLS_AT_EACH_END + left;
    return [
      ...callRows(stack.slice(0, CALLS_AT_EACH_END)),
      noteRow(String(isSelectedLeftOut ? selectedFrame : CALLS_AT_EACH_END), `${left} more calls`),
      ...callRows(stack.slice(-CALLS_AT_EACH_END), CALLS_AT_EACH_END + left),
    ];
  }

  protected whyEmpty(): string {
    return this.desk.session.machine.ended ? 'The game has ended.' : 'No script is running.';
  }

  protected override listed(): void {
    const wanted = String(this.desk.session.debugger.selectedFrame);
    this.list.select(({ id }) => id === wanted);
  }

  protected override moved(): void {
    this.desk.session.debugger.selectedFrame = Number(this.list.selected?.id ?? 0);
  }
}

export class ThreadsPane extends ListPane {
  readonly name = 'Threads';

  protected rows(): Row[] {
    return (this.desk.session.machine.abilities.threads?.() ?? []).map((thread) => ({
      id: String(thread.id),
      spans: () => [
        dim(`${thread.id} `),
        { text: thread.name, ...(thread.isCurrent ? { colour: THEME.accent, bold: true } : {}) },
      ],
      detail: thread.status,
      get at() {
        return thread.stack().at(0)?.at;
      },
      children: () => callRows(thread.stack()),
    }));
  }

  protected whyEmpty(): string {
    return 'No thread is running.';
  }
}
