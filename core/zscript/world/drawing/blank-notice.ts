/** Most packages are made for the 3D view, or wait for a command. A black screen would not say what to do next. */
import type { TextRun } from '../../../machine/picture.js';
import type { ClassTable } from '../../engine-contract.js';
import type { Size } from './placement.js';

const MOST_MENUS = 3;
const ROWS = 16;
const GREY = 0xffb0b0b0;

export function blankNotice(program: ClassTable, { width, height }: Size): TextRun[] {
  const base = program.findClass('GenericMenu')!;
  const family = program.classes.filter(
    (type) => type.extends(base) && !type.declared.isEngine && !type.undeclaredBase,
  );
  const menus = family.filter((type) => !type.isAbstract && !family.some(({ parent }) => parent === type));
  const lines = [
    'Nothing has been drawn yet.',
    'The log shows what scripts print, and --map a level.',
    "The debugger's console takes these:",
    'netevent NAME',
    ...menus.slice(0, MOST_MENUS).map(({ name }) => `openmenu ${name}`),
  ];
  const rowHeight = Math.floor(height / ROWS);
  return lines.map((text, row) => ({
    text,
    x: 0,
    y: Math.floor(((ROWS - lines.length) / 2 + row) * rowHeight),
    width,
    height: rowHeight,
    colour: GREY,
    align: 'centre',
    role: 'label',
    painted: false,
  }));
}
