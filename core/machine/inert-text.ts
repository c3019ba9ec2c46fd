const CONTROL_CODES = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Spells out every code that a terminal would act on, line breaks included. Tabs stay. */
export function inertText(text: string): string {
  return text.replace(CONTROL_CODES, (character) => {
    if (character === '\n') return '\\n';
    const code = character.charCodeAt(0);
    return code > 0xff ? `\\u${code.toString(16)}` : `\\x${code.toString(16).padStart(2, '0')}`;
  });
}
