import { InputError } from '../../core/machine/errors.js';
import type { Rectangle } from '../../core/machine/picture.js';
import type { Slot } from '../../core/play/saves.js';
import type { Dialog } from '../dialogs/dialog.js';
import { Menu, type MenuItem } from '../dialogs/menu.js';
import { textReader } from '../dialogs/reader.js';
import { fit } from '../picture/placement.js';
import { paintBitmap } from '../picture/scaler.js';
import type { Grid } from '../screen/grid.js';
import { truncate } from '../screen/text.js';
import type { Viewer } from './viewer.js';

export const QUICK_SLOT = 0;
const NUMBERED_SLOTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, QUICK_SLOT];
const LONGEST_DETAIL = 44;
const PREVIEW_ROWS = 14;

/** A game that had stopped for a fault has no reason to stay paused once it is somewhere else. */
export function loadSlot({ loop, session }: Viewer, slot: number): void {
  const wasFaulted = session.stop?.reason === 'fault';
  loop.travel(`load ${slot}`);
  if (wasFaulted && !session.stop) loop.resume();
}

export function slotMenu(viewer: Viewer, verb: 'save' | 'load'): Dialog {
  const { saves } = viewer.session;
  let used: Map<number, Slot>;
  try {
    used = new Map(saves.list().map((slot) => [slot.slot, slot]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return textReader('The slots cannot be read', error.message);
  }
  const numbers = [...new Set([...NUMBERED_SLOTS, ...used.keys()])];
  const items = numbers.map((slot): MenuItem => ({
    label: slot === QUICK_SLOT ? `${slot} quick` : String(slot),
    detail: truncate(describeSlot(used.get(slot), viewer.session.machine.info.framesPerSecond), LONGEST_DETAIL),
    shortcut: String(slot),
    choose: () => (verb === 'save' ? void viewer.loop.command(`save ${slot}`) : loadSlot(viewer, slot)),
  }));
  // Enter alone neither overwrites a save nor picks an empty slot to load.
  const first = verb === 'save' ? numbers.find((slot) => !used.has(slot)) : (saves.lastSlot ?? newest(used));
  const menu = new Menu({
    title: verb === 'save' ? 'Save to a slot' : 'Load a slot',
    hint: `Enter or a digit ${verb}s · Esc closes`,
    items: () => items,
    selected: Math.max(0, numbers.indexOf(first ?? -1)),
  });
  return {
    draw(grid, area, widgets) {
      const previewRows = used.size === 0 ? 0 : Math.max(0, Math.min(PREVIEW_ROWS, area.height - items.length - 2));
      const menuRows = Math.min(area.height, items.length + 2);
      const top = area.y + ((area.height - menuRows - previewRows) >> 1);
      menu.draw(grid, { ...area, y: top, height: menuRows }, widgets);
      const box = { x: area.x + 1, y: top + menuRows + 1, width: area.width - 2, height: previewRows - 2 };
      paintPreview(grid, box, used.get(numbers[menu.selected]), viewer);
    },
    key: (event) => menu.key(event),
    mouse: (event) => menu.mouse(event),
  };
}

function newest(used: ReadonlyMap<number, Slot>): number | undefined {
  const savedAt = ({ info }: Slot): string => info?.savedAt ?? '';
  return [...used.values()].sort((a, b) => savedAt(b).localeCompare(savedAt(a))).at(0)?.slot;
}

function describeSlot(slot: Slot | undefined, framesPerSecond: number): string {
  if (!slot?.info) return slot?.problem ?? 'empty';
  const { frame, savedAt } = slot.info;
  const seconds = Math.floor(frame / framesPerSecond);
  const played = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')} played`;
  // Swedish dates are written as ISO 8601, here in local time.
  const date = savedAt && new Date(savedAt).toLocaleString('sv', { dateStyle: 'short', timeStyle: 'short' });
  return date ? `${date}  ${played}` : played;
}

function paintPreview(grid: Grid, box: Rectangle, slot: Slot | undefined, { picture, terminal }: Viewer): void {
  if (!slot?.thumbnail || box.height < 2 || box.width < 2) return;
  const { cells } = fit(picture.size, box);
  const { width, height } = slot.thumbnail;
  const frame = { x: cells.x - 1, y: cells.y - 1, width: cells.width + 2, height: cells.height + 2 };
  terminal.widgets.paintFrame(grid, frame, '');
  paintBitmap(grid, slot.thumbnail, { cells, source: { x: 0, y: 0, width, height } }, 'smooth');
}
