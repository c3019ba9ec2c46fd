/** `oxygenproject.json`, and the screen size of a `config.json` beside it. */
import { joinPath, type FileTree } from '../../machine/files.js';
import { memberOf, membersOf, type JsonNode } from '../../machine/json.js';
import type { DataReader } from './data-reader.js';
import type { RomDump, RomRules } from './rom.js';
import { bigIntegerIn, integerIn, isTrue, rangeIn, type AddressRange } from './values.js';

export const PROJECT_FILE = 'oxygenproject.json';
const CONFIG_FILE = 'config.json';

export interface Profile {
  readonly id: string | undefined;
  readonly title: string | undefined;
  readonly mainScript: string;
  readonly dataFolder: string;
  readonly stackTop: number;
  readonly popsOnUnknownCall: boolean;
  readonly screenWidth: number;
  readonly screenHeight: number;
  readonly rom: RomRules;
}

const KEYS = [
  'Identifier',
  'ShortName',
  'FullName',
  'Rom',
  'RomCheck',
  'RomInfos',
  'GameDataPath',
  'Scripts',
  'Emulation',
];
const DEFAULT_STACK_TOP = 0xfe00;
const DEFAULT_SCREEN = [400, 224];

/** Without `files`, every value is the default. */
export function readProfile(reader: DataReader, files: FileTree | undefined): Profile {
  const read = (path: string, essential: boolean): JsonNode | undefined =>
    files?.find(path) && reader.object({ files, namePrefix: '' }, path, essential);
  const root = read(PROJECT_FILE, true);
  const emulation = memberOf(root, 'Emulation');
  reader.checkKeys(root, KEYS);
  reader.checkKeys(emulation, ['AsmStackRange', 'PushPopAddressOnCall']);

  const script = reader.text(memberOf(root, 'Scripts'), 'MainScriptName') ?? reader.text(root, 'MainScriptName');
  const config = read(CONFIG_FILE, false);
  const screen = (config && reader.integers(config, 'GameScreen', 'x', 2)) ?? DEFAULT_SCREEN;
  const [screenWidth, screenHeight] = screen.map((size) => Math.min(1024, Math.max(128, size)));
  return {
    id: reader.text(root, 'Identifier'),
    title: reader.text(root, 'ShortName') ?? reader.text(root, 'FullName'),
    mainScript: joinPath('scripts', script ?? 'main.lemon'),
    dataFolder: joinPath(reader.text(root, 'GameDataPath') ?? 'data'),
    stackTop: ((readRange(reader, emulation, 'AsmStackRange')?.last ?? DEFAULT_STACK_TOP) | 0xffff0000) >>> 0,
    popsOnUnknownCall: isTrue(memberOf(emulation, 'PushPopAddressOnCall')),
    screenWidth,
    screenHeight,
    rom: readRomRules(reader, root),
  };
}

function readRomRules(reader: DataReader, root: JsonNode | undefined): RomRules {
  const checks = (reader.text(root, 'RomCheck') ?? '').split(',').map((part) => part.split('='));
  const check = (name: string): string => checks.findLast(([key]) => key.trim() === name)?.[1] ?? '';
  return {
    path: reader.text(root, 'Rom'),
    size: integerIn(check('size')) >>> 0,
    checksum: bigIntegerIn(check('checksum')),
    dumps: membersOf(memberOf(root, 'RomInfos')).map(([, node]) => readDump(reader, node)),
  };
}

function readDump(reader: DataReader, node: JsonNode): RomDump {
  const overwrite = reader.integers(node, 'Overwrites', ':', 2);
  return {
    gameName: reader.text(node, 'SteamGameName'),
    fileName: reader.text(node, 'SteamRomName'),
    headerChecksum: bigIntegerIn(reader.text(node, 'HeaderChecksum') ?? ''),
    differenceFile: reader.text(node, 'DiffFileName'),
    blank: readRange(reader, node, 'BlankRegions'),
    overwrite: overwrite && { address: overwrite[0] >>> 0, byte: overwrite[1] },
  };
}

function readRange(reader: DataReader, parent: JsonNode | undefined, key: string): AddressRange | undefined {
  const text = reader.text(parent, key);
  if (text === undefined) return undefined;
  const range = rangeIn(text);
  if (!range) reader.warn(`'${key}' is ignored; it takes "FROM - TO", lowest first`, memberOf(parent, key)!.at);
  return range;
}
