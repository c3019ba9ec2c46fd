/** The memory panel's side of a search for an unknown value. The console's `search` and `narrow` share it. */
import { MemorySearch, type Comparison } from '../../../core/debug/memory-search.js';
import { InputError } from '../../../core/machine/errors.js';
import type { MemoryLocation } from '../../../core/machine/inspection.js';
import { Menu, type MenuItem } from '../../dialogs/menu.js';
import type { Desk } from '../workbench/pane.js';
import { Prompt } from '../workbench/prompt.js';

const STEPS: readonly (readonly [Comparison, shortcut: string, label: string])[] = [
  ['changed', 'c', 'It has changed'],
  ['unchanged', 'u', 'It is unchanged'],
  ['greater', 'g', 'It is greater'],
  ['less', 'l', 'It is less'],
];

/** `show` gets the first candidate after each step. */
export function valueFinder(desk: Desk, regionName: string, show: (location: MemoryLocation) => void): Menu {
  const { session, viewer } = desk;
  const { search } = session.debugger;
  const narrow = (comparison: Comparison, value?: number): void => {
    search!.narrow(comparison, value);
    const first = search!.candidates(0, 1).at(0);
    if (first) show(first.location);
    viewer.notify(describeCount(search!));
  };
  const askForValue = (): void => {
    const accept = (text: string): void => {
      if (!/^(-?\d+|0x[\da-f]+)$/i.test(text.trim())) throw new InputError('type a whole number, such as 3 or 0x1f');
      narrow('equal', Number(text));
    };
    desk.ask(new Prompt({ label: 'It is equal to', accept }));
  };
  const start = (size: 1 | 2 | 4): void => {
    session.debugger.search = new MemorySearch(session.machine, regionName, size);
    viewer.notify(`play until the value changes, then narrow with ${viewer.keyFor('panel.search') ?? "'narrow'"}`);
  };

  const narrowing = [
    item('e', 'It is equal to…', askForValue),
    ...STEPS.map(([comparison, shortcut, label]) => item(shortcut, label, () => narrow(comparison))),
    item('x', 'End the search', () => (session.debugger.search = undefined)),
  ];
  const starts = ([1, 2, 4] as const).map((size) =>
    item(String(size), `New search in ${regionName} for a ${size}-byte value`, () => start(size)),
  );
  const title = search ? `Find a value: ${describeCount(search)}` : 'Find a value';
  return new Menu({ title, hint: 'Enter picks · Esc closes', items: () => [...(search ? narrowing : []), ...starts] });
}

function item(shortcut: string, label: string, choose: () => void): MenuItem {
  return { label, detail: shortcut, shortcut, choose };
}

export function describeCount({ count }: MemorySearch): string {
  return count === 1 ? '1 candidate' : `${count} candidates`;
}

/** The index of the first candidate at or after an address. */
export function candidateFrom(search: MemorySearch, address: number): number {
  let [low, high] = [0, search.count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (search.candidates(middle, 1)[0].location.address < address) low = middle + 1;
    else high = middle;
  }
  return low;
}
