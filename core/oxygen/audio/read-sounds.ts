/** Reads the JSON files that define sounds. */
import { extensionOf, joinPath } from '../../machine/files.js';
import { type JsonNode, memberOf, membersOf } from '../../machine/json.js';
import type { SourceSpan } from '../../machine/source.js';
import type { DataReader, DataSource, Definition } from '../project/data-reader.js';
import { integerIn, keyOf } from '../project/values.js';

/** From the lowest priority up. `Audio.getAudioKeyType` counts them from 1. */
export const ORIGINS = ['original', 'remastered', 'modded'] as const;
export type Origin = (typeof ORIGINS)[number];

/** The channel on which sounds do not stop each other. */
export const OVERLAPPING = 0xff;

export interface Sound {
  readonly key: string;
  /** The values that a script may pass for it. */
  readonly hashes: readonly bigint[];
  readonly channel: number;
  displayName: string;
  /** The last definition of each origin. */
  readonly versions: Map<Origin, Version>;
  best: Version;
}

export interface Version {
  /** Names it in saved states. */
  readonly id: string;
  readonly key: string;
  readonly origin: Origin;
  readonly source: DataSource;
  readonly folder: string;
  /** Relative to `folder`; empty when there is none. */
  readonly file: string;
  readonly volume: number;
  /** Absent when it plays once. */
  readonly loopStart?: number;
  /** The kind of sound, when it is one that cannot be played. */
  readonly unsupported?: string;
  readonly at: SourceSpan;
}

const TYPES = ['Sound', 'Music', 'Jingle'];
const KEYS = [
  ...['Name', 'Type', 'File', 'LoopStart', 'Volume', 'Channel'],
  ...['Source', 'Address', 'ContentOffset', 'EmulatedID', 'SoundTestVisibility'],
];
const REPLACEMENTS = 'audio_replacements.json';

/** The number that a key of two hex digits also answers to. */
export function numberInKey(key: string): number | undefined {
  return /^[\da-f]{2}$/i.test(key) ? Number.parseInt(key, 16) : undefined;
}

/** By key. The first definition of a key fixes its channel, and later ones replace what it sounds like. */
export function readSounds(reader: DataReader, sources: readonly DataSource[]): Map<string, Sound> {
  const sounds = new Map<string, Sound>();
  for (const source of sources) {
    for (const [origin, definition] of definitionsOf(reader, source)) {
      const { key, node } = definition;
      if (!(node.value instanceof Map)) reader.advise(`the definition of sound '${key}' is no object, in { }`, node.at);
      reader.checkKeys(node, KEYS);
      const type = typeOf(reader, node);
      const version = readVersion(reader, definition, source, origin, type);
      const sound = sounds.get(key) ?? newSound(version, type === 'Sound' ? channelOf(key, node) : 0);
      sounds.set(key, sound);
      sound.displayName = field(node, 'Name') ?? sound.displayName;
      sound.versions.set(origin, version);
      sound.best = version;
    }
  }
  return sounds;
}

/** In the order of `ORIGINS`, since mods come after the game. */
function* definitionsOf(reader: DataReader, source: DataSource): Generator<[Origin, Definition]> {
  function* fromFile(origin: Origin, subfolder: string, name: string): Generator<[Origin, Definition]> {
    const folder = joinPath(source.folder, subfolder);
    const file = source.files.find(joinPath(folder, name));
    for (const [key, node] of membersOf(file && reader.object(source, file.path)))
      yield [origin, { key, node, folder }];
  }

  if (source.isMod) {
    yield* fromFile('modded', '', REPLACEMENTS);
    adviseOnUnreadFile(reader, source);
  } else if (source.files.find(joinPath(source.folder, 'original'))) {
    yield* fromFile('original', 'original', 'audio_default.json');
    yield* fromFile('remastered', 'remastered', REPLACEMENTS);
  } else {
    for (const definition of reader.definitions(source, '')) yield ['original', definition];
  }
}

function adviseOnUnreadFile(reader: DataReader, { files, folder, namePrefix }: DataSource): void {
  if (files.find(joinPath(folder, REPLACEMENTS))) return;
  const other = files.list(folder).find(({ name }) => extensionOf(name) === '.json');
  if (other) reader.advise(`${namePrefix}${other.path} is not read: a mod defines its sounds in ${REPLACEMENTS}`);
}

function newSound(version: Version, channel: number): Sound {
  const { key } = version;
  const number = numberInKey(key);
  const hashes = [keyOf(key), keyOf(key.replace(/[A-Z]/g, (letter) => letter.toLowerCase()))];
  if (number !== undefined) hashes.push(BigInt(number));
  return { key, hashes, channel, displayName: '', versions: new Map(), best: version };
}

function readVersion(
  reader: DataReader,
  { key, node, folder }: Definition,
  source: DataSource,
  origin: Origin,
  type: string,
): Version {
  const file = field(node, 'File') ?? '';
  const loopStart = Math.max(0, integerIn(numberField(reader, node, 'LoopStart') ?? '0'));
  let unsupported: string | undefined;
  if (field(node, 'Source') !== undefined) unsupported = 'emulated SMPS sound';
  else if (extensionOf(file) === '.chipw') unsupported = '.chipw sound';
  return {
    id: `${origin}/${key}`,
    key,
    origin,
    source,
    folder,
    file,
    volume: Number.parseFloat(numberField(reader, node, 'Volume') ?? '1') || 0,
    loopStart: type === 'Music' ? loopStart : undefined,
    unsupported,
    at: memberOf(node, 'File')?.at ?? node.keyAt ?? node.at,
  };
}

function typeOf(reader: DataReader, node: JsonNode): string {
  const type = field(node, 'Type') ?? 'Sound';
  if (TYPES.includes(type)) return type;
  reader.warn(`unknown type of sound '${type}'; the types are ${TYPES.join(', ')}`, memberOf(node, 'Type')?.at);
  return 'Sound';
}

function channelOf(key: string, node: JsonNode): number {
  const channel = field(node, 'Channel');
  if (channel === undefined) return numberInKey(key) ?? OVERLAPPING;
  return channel === 'multiple' ? OVERLAPPING : integerIn(`0x${channel}`) & 0xff;
}

/** The engine reads every plain value of a definition as text, and an empty one as absent. */
function field(node: JsonNode, key: string): string | undefined {
  const value = memberOf(node, key)?.value;
  return value === undefined || value === '' || typeof value === 'object' ? undefined : String(value);
}

function numberField(reader: DataReader, node: JsonNode, key: string): string | undefined {
  const text = field(node, key);
  if (text !== undefined && Number.isNaN(Number(text))) {
    reader.advise(`'${key}' takes a number, and '${text}' is none`, memberOf(node, key)?.at);
  }
  return text;
}
