/** A player's preferences, and the file that holds them. */
import { applyEdits, modify } from 'jsonc-parser';
import { isError, renderDiagnostic } from '../core/machine/diagnostics.js';
import { InputError } from '../core/machine/errors.js';
import { membersOf, memberOf, parseJson, type JsonNode } from '../core/machine/json.js';
import type { SourceFile, SourceSpan } from '../core/machine/source.js';
import { didYouMean } from '../core/machine/suggest.js';
import { NAMED_KEYS } from './input/key-codes.js';
import { normaliseKeyName } from './keys/key-names.js';
import type { ActionInfo, Rebindings } from './keys/keymap.js';
import { CHOICES, DEFAULT_SETTINGS, RANGES, type Preferences, type Settings } from './preferences.js';

const VERSION = 1;

/** Throws an `InputError` that shows the place of the first mistake. */
export function parseSettings(file: SourceFile, table: readonly ActionInfo[]): Settings {
  const { root, diagnostics } = parseJson(file);
  const error = diagnostics.find(isError);
  if (error) throw new InputError(renderDiagnostic(error));
  if (!root) return DEFAULT_SETTINGS;
  checkVersion(memberOf(root, 'version'));

  const claims = new KeyClaims();
  const settings: Record<string, unknown> = {};
  for (const [name, node] of objectMembers(root, 'the settings')) {
    if (name === 'keys') settings.keys = readKeys(node, table, claims);
    else if (name === 'commands') settings.commands = readCommands(node, claims);
    else if (name !== 'version') settings[name] = readPreference(name, node);
  }
  return { ...DEFAULT_SETTINGS, ...settings };
}

/** The text of a settings file with some preferences changed, and its comments and layout kept. */
export function withPreferences(text: string, changes: Partial<Preferences>): string {
  const options = { formattingOptions: { insertSpaces: true, tabSize: 2 } };
  return Object.entries({ version: VERSION, ...changes }).reduce(
    (edited, [name, value]) => applyEdits(edited, modify(edited, [name], value, options)),
    text.trim() === '' ? '{}\n' : text,
  );
}

function fail(message: string, at: SourceSpan | undefined): never {
  throw new InputError(renderDiagnostic({ severity: 'error', message, at }));
}

function checkVersion(node: JsonNode | undefined): void {
  if (!node || node.value === VERSION) return;
  if (typeof node.value !== 'number' || node.value < VERSION) fail(`'version' must be ${VERSION}`, node.at);
  fail(`these settings are version ${node.value}, from a newer halfblock; this one reads version ${VERSION}`, node.at);
}

function objectMembers(node: JsonNode, what: string): [string, JsonNode][] {
  return node.value instanceof Map ? membersOf(node) : fail(`${what} must be an object: { ... }`, node.at);
}

function readPreference(name: string, { value, at, keyAt }: JsonNode): unknown {
  if (Object.hasOwn(CHOICES, name)) {
    const choices: readonly string[] = CHOICES[name as keyof typeof CHOICES];
    const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim().toLowerCase() : '';
    return choices.includes(text) ? text : fail(`'${name}' takes one of "${choices.join('", "')}"`, at);
  }
  if (Object.hasOwn(RANGES, name)) {
    const [least, most] = RANGES[name as keyof typeof RANGES];
    const isInRange = typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;
    return isInRange ? value : fail(`'${name}' takes a whole number from ${least} to ${most}`, at);
  }
  if (name === 'muted') return typeof value === 'boolean' ? value : fail("'muted' takes true or false", at);
  return fail(`unknown setting '${name}'${didYouMean(name, Object.keys(DEFAULT_SETTINGS))}`, keyAt);
}

function readKeyName(written: unknown, at: SourceSpan | undefined): string {
  if (typeof written !== 'string') fail('a key is a name in quotes, such as "f5" or "ctrl+s"', at);
  const name = normaliseKeyName(written) ?? fail(`unknown key '${written}'${didYouMean(written, NAMED_KEYS)}`, at);
  return name === 'ctrl+c' ? fail('Ctrl+C always quits, and cannot be given to anything else', at) : name;
}

/** Reads the keys of a file, and refuses one that is given twice, since only one of its actions could work. */
class KeyClaims {
  readonly #owners = new Map<string, string>();

  /** The actions of a screen mode may share keys. */
  claim(written: unknown, at: SourceSpan | undefined, owner: string, isInMode = false): string {
    const key = readKeyName(written, at);
    if (isInMode) return key;
    const other = this.#owners.get(key) ?? owner;
    if (other !== owner) fail(`'${key}' is given to both '${other}' and '${owner}'`, at);
    this.#owners.set(key, owner);
    return key;
  }
}

function readKeys(node: JsonNode, table: readonly ActionInfo[], claims: KeyClaims): Rebindings {
  const names = table.map(({ name }) => name);
  return new Map(
    objectMembers(node, "'keys'").map(([name, keys]) => {
      const action =
        table[names.indexOf(name)] ?? fail(`unknown action '${name}'${didYouMean(name, names)}`, keys.keyAt);
      const list = Array.isArray(keys.value) ? keys.value : [keys];
      return [name, list.map(({ value, at }) => claims.claim(value, at, name, action.mode !== undefined))];
    }),
  );
}

function readCommands(node: JsonNode, claims: KeyClaims): ReadonlyMap<string, string> {
  return new Map(
    objectMembers(node, "'commands'").map(([key, { value, at, keyAt }]) => {
      if (typeof value !== 'string' || value.trim() === '') fail('expected a play command in quotes', at);
      return [claims.claim(key, keyAt, value), value.trim()];
    }),
  );
}
