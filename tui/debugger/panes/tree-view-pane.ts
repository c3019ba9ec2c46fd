import type { TreeView, ViewRow } from '../../../core/machine/abilities.js';
import { InputError } from '../../../core/machine/errors.js';
import { brightness, colourOfPixel } from '../../screen/colour.js';
import type { Span } from '../../screen/grid.js';
import { THEME } from '../../screen/theme.js';
import type { DebugDesk } from '../desk.js';
import type { Row } from '../workbench/row.js';
import { ListPane, shortPlace } from './list-pane.js';

/** Text darker than this would vanish in the panel, so it gets a light ground. */
const LEAST_BRIGHTNESS = 64;

/** A tab of the system's, of an add-on's or of a script's. */
export class TreeViewPane extends ListPane {
  readonly name: string;
  view: TreeView;

  constructor(desk: DebugDesk, view: TreeView) {
    super(desk);
    this.name = view.name;
    this.view = view;
  }

  protected rows(): Row[] {
    if (this.view.needsObserver) this.#replayFrame();
    return this.view.rows(this.list.selected?.id).map(rowOf);
  }

  protected whyEmpty(): string {
    return this.view.needsObserver ? 'Nothing in the last frame.' : 'Nothing so far.';
  }

  /** Without a trace the view still has what it knows by itself. */
  #replayFrame(): void {
    try {
      this.desk.trace();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

function rowOf(row: ViewRow): Row {
  const { id, at, box, children, toggle } = row;
  const flip = toggle && ((): void => toggle.flip());
  return {
    id,
    at,
    box,
    spans: () => spansOf(row),
    detail: shortPlace(at),
    children: children && (() => children().map(rowOf)),
    activate: flip,
    toggle: flip,
  };
}

function spansOf({ text, colour: pixel, toggle }: ViewRow): Span[] {
  const box = { text: toggle ? `[${toggle.isOn ? 'x' : ' '}] ` : '', colour: THEME.key };
  if (pixel === undefined) return [box, { text }];
  const colour = colourOfPixel(pixel);
  return [box, { text, colour, ...(brightness(colour) < LEAST_BRIGHTNESS ? { background: THEME.dim } : {}) }];
}
