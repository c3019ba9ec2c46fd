/** Colours as scripts spell them: `#rrggbb`, `#rgb`, `rrggbb`, `rr gg bb`, or an X11 name. */
import webColours from 'color-name';

/** Where X11 differs from the web's list of names, or goes beyond it. */
const X11_COLOURS: ReadonlyMap<string, number> = new Map([
  ['gray', 0xbebebe],
  ['grey', 0xbebebe],
  ['green', 0x00ff00],
  ['maroon', 0xb03060],
  ['purple', 0xa020f0],
  ['navyblue', 0x000080],
  ['lightgoldenrod', 0xeedd82],
  ['lightslateblue', 0x8470ff],
  ['violetred', 0xd02090],
]);

const packed = ([red, green, blue]: readonly number[]): number => (red << 16) | (green << 8) | blue;

function namedColour(name: string): number | undefined {
  const percent = /^gr[ae]y(100|\d\d?)$/.exec(name)?.[1];
  if (percent !== undefined) return 0x010101 * Math.floor(Number(percent) * 2.55 + 0.5);
  return X11_COLOURS.get(name) ?? (Object.hasOwn(webColours, name) ? packed(webColours[name]) : undefined);
}

/** 0xRRGGBB, or nothing for a text that is no colour. */
export function findColour(text: string): number | undefined {
  const named = namedColour(text.toLowerCase().replaceAll(' ', ''));
  if (named !== undefined) return named;
  const forms = [/^#?(\w\w)(\w\w)(\w\w)$/, /^#(\w)(\w)(\w)$/, /^(\w\w?)\w* +(\w\w?)\w* +(\w\w?)\w*$/];
  const parts = forms
    .map((form) => form.exec(text.trim().slice(0, 100)))
    .find(Boolean)
    ?.slice(1);
  if (!parts?.every((digits) => /^[\da-f]+$/i.test(digits))) return undefined;
  return packed(parts.map((digits) => parseInt(digits.padEnd(2, digits), 16)));
}

/** As the language converts: what is no colour is black. */
export function parseColour(text: string): number {
  return findColour(text) ?? 0;
}
