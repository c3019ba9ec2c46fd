/** Writes the members of an enum from a list, so that the script's numbers and the engine's cannot drift apart. */

function wordsOf(names: string | readonly string[]): readonly string[] {
  return typeof names === 'string' ? names.trim().split(/\s+/) : names;
}

/** `-` leaves a number out. */
function members(prefix: string, names: string | readonly string[], valueAt: (index: number) => number): string {
  return wordsOf(names)
    .flatMap((name, index) => (name === '-' ? [] : [`${prefix}${name} = ${valueAt(index)}`]))
    .join(', ');
}

export function counting(prefix: string, names: string | readonly string[], first = 0): string {
  return members(prefix, names, (index) => first + index);
}

export function bits(prefix: string, names: string | readonly string[]): string {
  return members(prefix, names, (index) => 1 << index);
}

/** Flags with the hidden fields that hold them, 31 to a field. */
export function flags(field: string, names: string): string {
  const PER_FIELD = 31;
  const declare = (name: string, index: number): string => {
    const holder = `${field}${Math.floor(index / PER_FIELD)}`;
    return `${index % PER_FIELD === 0 ? `hidden int ${holder}; ` : ''}flagdef ${name}: ${holder}, ${index % PER_FIELD};`;
  };
  return wordsOf(names).map(declare).join('\n');
}

/** Properties that are named like their fields. */
export function properties(names: string, prefix = ''): string {
  return wordsOf(names)
    .map((name) => `property ${prefix}${name}: ${name};`)
    .join('\n');
}
