/** The settings that mods declare, each bound to a script global, and the user's choices for them. */
import { InputError } from '../../machine/errors.js';
import { itemsOf, memberOf, membersOf, type JsonNode } from '../../machine/json.js';
import type { DataReader } from './data-reader.js';
import { namesOfMod, type OpenedMod } from './mod.js';
import { integerIn } from './values.js';

export interface SettingValue {
  readonly variable: string;
  readonly value: number;
}

interface Setting {
  readonly mod: OpenedMod;
  readonly name: string;
  readonly displayName: string;
  readonly variable: string;
  readonly options: readonly { readonly value: number; readonly label: string }[];
  value: number;
}

const KEYS = ['Category', 'InternalName', 'DisplayName', 'Variable', 'DefaultValue', 'Options'];

/** `choices` read `[MOD:]NAME=VALUE`. Throws an `InputError` that lists what there is to choose when one does not fit. */
export function readSettings(
  reader: DataReader,
  mods: readonly OpenedMod[],
  choices: readonly string[],
): SettingValue[] {
  const settings = mods.flatMap((mod) =>
    membersOf(memberOf(mod.manifest, 'Settings'))
      .flatMap(([, group]) => itemsOf(group))
      .flatMap((node) => readSetting(reader, mod, node) ?? []),
  );
  for (const choice of choices) choose(settings, choice);
  return settings.map(({ variable, value }) => ({ variable, value }));
}

function readSetting(reader: DataReader, mod: OpenedMod, node: JsonNode): Setting | undefined {
  reader.checkKeys(node, KEYS);
  const [name, displayName, variable] = ['InternalName', 'DisplayName', 'Variable'].map((key) =>
    reader.text(node, key),
  );
  const options = membersOf(memberOf(node, 'Options'))
    .flatMap(([key, { value: label }]) => (typeof label === 'string' ? { value: integerIn(key) >>> 0, label } : []))
    .sort((a, b) => a.value - b.value);
  if (name === undefined || displayName === undefined || variable === undefined || options.length === 0) {
    reader.advise("the setting is ignored; it needs 'InternalName', 'DisplayName', 'Variable' and 'Options'", node.at);
    return undefined;
  }
  return { mod, name, displayName, variable, options, value: integerIn(reader.text(node, 'DefaultValue') ?? '') >>> 0 };
}

function choose(settings: readonly Setting[], choice: string): void {
  const refusal = (cause: string, candidates: readonly Setting[]): InputError =>
    new InputError([`--mod-setting ${choice}: ${cause}`, ...candidates.map(describe)].join('\n'));
  if (settings.length === 0) throw refusal('no active mod has settings', []);
  const [wanted, ...rest] = choice.toLowerCase().split('=');
  if (rest.length === 0) throw refusal('expected NAME=VALUE. The settings are:', settings);

  const matches = settings.filter((setting) => spellingsOf(setting).includes(wanted.trim()));
  if (matches.length === 0) throw refusal('there is no such setting. The settings are:', settings);
  if (matches.some(({ mod }) => mod !== matches[0].mod)) {
    throw refusal('several mods have this setting; write MOD:NAME=VALUE', matches);
  }
  const text = rest.join('=').trim();
  const [setting] = matches;
  const option =
    setting.options.find(({ value }) => text !== '' && value === Number(text)) ??
    setting.options.find(({ label }) => label.toLowerCase() === text);
  if (!option) throw refusal('that is not one of its values', [setting]);
  setting.value = option.value;
}

function spellingsOf({ mod, name, variable, displayName }: Setting): string[] {
  return ['', ...namesOfMod(mod).map((modName) => `${modName}:`)]
    .flatMap((prefix) => [prefix + name, prefix + variable, prefix + displayName])
    .map((spelling) => spelling.toLowerCase());
}

function describe({ mod, name, options }: Setting): string {
  return `  ${mod.id}:${name} takes ${options.map(({ value, label }) => `${value} (${label})`).join(', ')}`;
}
