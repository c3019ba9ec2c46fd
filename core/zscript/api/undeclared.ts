/**
 * The names that GZDoom has and the API does not. Knowing them lets `check` tell a gap of halfblock's from an
 * author's mistake. A name that the API does declare is never looked up here.
 */
import { UNDECLARED_CLASSES, UNDECLARED_STRUCTS } from './undeclared/classes.js';
import { UNDECLARED_CONSTANTS, UNDECLARED_CVARS } from './undeclared/constants.js';
import { UNDECLARED_ENUMS, UNDECLARED_MEMBERS, UNDECLARED_PROPERTIES } from './undeclared/members.js';

export interface UndeclaredClass {
  readonly name: string;
  /** Absent for a struct. */
  readonly parent?: string;
  /** Where it does not simply inherit one. */
  readonly scope?: 'ui' | 'play';
}

type Kind = 'name' | 'enum' | 'property';

const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

/** The lists read `Heading: word word ...; Heading: ...`. */
function groupsOf(text: string): [heading: string, words: string[]][] {
  return text.split(';').map((group) => [group.split(':')[0].trim(), wordsOf(group.split(':')[1])]);
}

let classes: Map<string, UndeclaredClass> | undefined;
let members: Map<string, Set<string>> | undefined;
let kinds: Map<string, Kind> | undefined;

export function undeclaredClass(key: string): UndeclaredClass | undefined {
  classes ??= new Map(
    [
      ...groupsOf(UNDECLARED_CLASSES).flatMap(([heading, names]) => {
        const [parent, scope] = heading.split(/\s+/) as [string, UndeclaredClass['scope']];
        return names.map((name) => ({ name, parent, scope }));
      }),
      ...wordsOf(UNDECLARED_STRUCTS).map((name) => ({ name })),
    ].map((known) => [known.name.toLowerCase(), known]),
  );
  return classes.get(key);
}

export function isEngineMember(owner: string, key: string): boolean {
  members ??= new Map(groupsOf(UNDECLARED_MEMBERS.toLowerCase()).map(([name, words]) => [name, new Set(words)]));
  return members.get(owner.toLowerCase())?.has(key) ?? false;
}

/** For a global name or a dotted property, in lower case. */
export function undeclaredKind(key: string): Kind | undefined {
  const all = (text: string, kind: Kind): [string, Kind][] => wordsOf(text.toLowerCase()).map((word) => [word, kind]);
  const properties = (): [string, Kind][] =>
    groupsOf(UNDECLARED_PROPERTIES.toLowerCase()).flatMap(([owner, names]) =>
      names.map((name): [string, Kind] => [`${owner}.${name}`, 'property']),
    );
  kinds ??= new Map([
    ...all(UNDECLARED_CONSTANTS + UNDECLARED_CVARS, 'name'),
    ...all(UNDECLARED_ENUMS, 'enum'),
    ...properties(),
  ]);
  return kinds.get(key);
}
