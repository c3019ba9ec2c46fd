/** The help overlay, made from the viewer's own key table, so it shows the keys as they are bound. */
import { Reader, type Line } from '../dialogs/reader.js';
import { keyLabel } from '../keys/key-names.js';
import { fitted, widthOf, wrap } from '../screen/text.js';
import { THEME } from '../screen/theme.js';
import type { Action } from './action.js';
import type { Viewer } from './viewer.js';

const COLUMN_WIDTH = 36;
const KEYS_WIDTH = 11;

const WITHOUT_KEY_UP = [
  'This terminal does not say when a key is let go. A tap moves a little and a held key keeps moving.',
  'Jump while you run and you keep running, until the next arrow key. Shift with a button makes it a short press.',
];

export function helpDialog(viewer: Viewer): Reader {
  return new Reader({
    title: 'Keys',
    columnWidth: COLUMN_WIDTH,
    lead: [...(viewer.options.help?.() ?? []), ...(viewer.modes.current?.help ?? [])],
    sections: (width) => helpSections(viewer, width),
  });
}

function helpSections(viewer: Viewer, width: number): Line[][] {
  const { keymap, modes, terminal } = viewer;
  const isShown = (action: Action): boolean =>
    keymap.keysOf(action.name).length > 0 && (action.isAvailable?.(viewer) ?? true);
  const keyModes = modes.current?.keyModes ?? [modes.name];
  const inMode = keymap.actions.filter(({ mode }) => mode !== undefined && keyModes.includes(mode));
  const general = keymap.actions.filter(({ mode }) => mode === undefined);
  const isSystems = ({ name }: Action): boolean => name.startsWith('game.');
  const actions = [...inMode, ...general.filter(isSystems), ...general.filter((one) => !isSystems(one))].filter(
    isShown,
  );

  const sections = [...new Set(actions.map(({ group }) => group))].map((group) => {
    const rows = sharingLines(actions.filter((action) => action.group === group));
    return [heading(group), ...rows.flatMap((row) => linesFor(row, viewer, width))];
  });
  const prose = (title: string, paragraphs: readonly string[]): Line[][] => {
    const lines = paragraphs.flatMap((paragraph) => wrap(paragraph, width)).map((text) => [{ text }]);
    return lines.length === 0 ? [] : [[heading(title), ...lines]];
  };
  const needsAdvice = viewer.may('play') && !terminal.capabilities.keyUp;
  return [...sections, ...prose('Holding keys', needsAdvice ? WITHOUT_KEY_UP : [])];
}

function heading(text: string): Line {
  return [{ text, colour: THEME.bright, bold: true }];
}

function sharingLines(actions: readonly Action[]): Action[][] {
  const rows: Action[][] = [];
  for (const action of actions) {
    const row = rows.at(-1);
    if (action.helpLine !== undefined && action.helpLine === row?.[0].helpLine) row.push(action);
    else rows.push([action]);
  }
  return rows;
}

function linesFor(row: readonly Action[], { keymap }: Viewer, width: number): Line[] {
  const [first] = row;
  const labels = row.map(({ name }) => keymap.keysOf(name).map(keyLabel));
  const keys = row.length === 1 ? asManyAsFit(labels[0]) : together(labels.map(([label]) => label));
  const text = wrap(row.length === 1 ? first.summary : first.helpLine!, width - KEYS_WIDTH - 1);
  const keyLines = wrap(keys, Math.max(KEYS_WIDTH, widthOf(keys.split(' ')[0])));
  return Array.from({ length: Math.max(text.length, keyLines.length) }, (_, line) => [
    {
      text: `${fitted(keyLines[line] ?? '', Math.max(KEYS_WIDTH, widthOf(keyLines[line] ?? '')))} `,
      colour: THEME.key,
    },
    { text: text[line] ?? '' },
  ]);
}

function asManyAsFit(labels: readonly string[]): string {
  return wrap(labels.join(' '), Math.max(KEYS_WIDTH, widthOf(labels[0])))[0];
}

/** `Shift+← →` for keys with one modifier, and `Alt+1…8` for a row of digits. */
function together(labels: readonly string[]): string {
  const [, prefix = ''] = /^(\w+\+)./.exec(labels[0]) ?? [];
  if (labels.every((label) => label.includes('Num'))) return 'Keypad';
  if (!labels.every((label) => label.startsWith(prefix))) return labels.join(' ');
  const keys = labels.map((label) => label.slice(prefix.length));
  const isRow = keys.length > 2 && '0123456789'.includes(keys.join(''));
  return prefix + (isRow ? `${keys[0]}…${keys.at(-1)}` : keys.join(' '));
}
