import type { Highlight } from '../../machine/system.js';

const TOKEN =
  /(?<comment>;.*)|(?<string>"[^"]*"?|`[^`]*`?|\^[^^]*\^?)|(?<label>\*[a-z_]\w*|(?<=^\s*)\*\w+)|(?<type>[%$?]+\w+)|(?<number>#[\da-f]{6}|\d+)|(?<word>[a-z_]\w*)/gi;
const TEXT_LINE = /^[ \t]*[`^\d@\\!#%$?[("\x80-\uffff]/;
const TEXT_CODE = /[@\\]|\/$|#[\da-f]{6}|![swd]\d+|!sd|!nl|[%$]+\w+/gi;

/** `isCommand` gets a word in lower case. */
export function highlight(line: string, isCommand: (word: string) => boolean): Highlight[] {
  const span = ({ index, 0: text }: RegExpExecArray, kind: Highlight['kind']): Highlight => {
    return { start: index, end: index + text.length, kind };
  };
  if (TEXT_LINE.test(line)) return Array.from(line.matchAll(TEXT_CODE), (match) => span(match, 'directive'));
  return [...line.matchAll(TOKEN)].flatMap((match) => {
    const [kind] = Object.entries(match.groups!).find(([, text]) => text !== undefined)!;
    if (kind !== 'word') return span(match, kind as Highlight['kind']);
    return isCommand(match[0].toLowerCase()) ? span(match, 'keyword') : [];
  });
}
