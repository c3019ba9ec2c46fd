/**
 * Reads the JSON and picture files of one project, and gathers what is wrong with them. The original engine skips a
 * faulty data file and goes on, so such a fault is a warning. What it passes over in silence is advice, which only
 * `check` shows.
 */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import { filesBelow, folderOf, joinPath, leavesRoot, nameOf, type FileTree } from '../../machine/files.js';
import type { Codecs, DecodedImage } from '../../machine/host.js';
import { memberOf, membersOf, readJson, type JsonNode } from '../../machine/json.js';
import { checkSize, LIMITS } from '../../machine/limits.js';
import type { SourceSpan } from '../../machine/source.js';
import { closestName, didYouMean } from '../../machine/suggest.js';
import { integerIn, isInteger } from './values.js';

/** Where the game or one mod keeps its data. */
export interface DataSource {
  readonly files: FileTree;
  /** The folder that holds `sprites`, `font` and the rest. */
  readonly folder: string;
  readonly namePrefix: string;
  readonly isMod: boolean;
}

/** One member of the root object of a definitions file. */
export interface Definition {
  readonly key: string;
  readonly node: JsonNode;
  /** The folder that its `File` is relative to. */
  readonly folder: string;
}

export class DataReader {
  readonly diagnostics: Diagnostic[] = [];
  readonly advice: Diagnostic[] = [];
  readonly codecs: Codecs;
  readonly #encoding: string | undefined;
  readonly #loaded = new Map<DataSource | undefined, Map<string, unknown>>();
  #bytesHeld = 0;

  constructor(codecs: Codecs, encoding: string | undefined) {
    this.codecs = codecs;
    this.#encoding = encoding;
  }

  warn(message: string, at?: SourceSpan): void {
    this.diagnostics.push({ severity: 'warning', message, at });
  }

  advise(message: string, at?: SourceSpan): void {
    this.advice.push({ severity: 'warning', message, at });
  }

  /** The root object of a file. A fault in an `essential` file is an error. */
  object(source: Pick<DataSource, 'files' | 'namePrefix'>, path: string, essential = false): JsonNode | undefined {
    const { namePrefix, files } = source;
    const { root, diagnostics } = readJson(files, path, { namePrefix, encoding: this.#encoding });
    const isObject = root?.value instanceof Map;
    const faults = [...diagnostics];
    if (root && !isObject) faults.push({ severity: 'error', message: 'expected an object, in { }', at: root.at });
    if (!root && diagnostics.length === 0) this.advise(`${namePrefix}${path}: the file is empty`);
    for (const fault of faults) {
      if (essential || fault.severity === 'warning') this.diagnostics.push(fault);
      else this.warn(`${fault.message}; the file is skipped`, fault.at);
    }
    return isObject ? root : undefined;
  }

  /** The definitions of every JSON file below one of the source's folders, in loading order. */
  *definitions(source: DataSource, subfolder: string): Generator<Definition> {
    for (const { path } of filesBelow(source.files, joinPath(source.folder, subfolder), '.json')) {
      for (const [key, node] of membersOf(this.object(source, path))) yield { key, node, folder: folderOf(path) };
    }
  }

  /** Points out keys that are near misses of known ones, since the engine ignores what it does not know. */
  checkKeys(node: JsonNode | undefined, known: readonly string[]): void {
    for (const [key, member] of membersOf(node)) {
      const meant = known.includes(key) ? undefined : closestName(key, known);
      if (meant !== undefined) this.advise(`'${key}' is ignored; did you mean '${meant}'?`, member.keyAt);
    }
  }

  /** A member that is text and not empty. */
  text(parent: JsonNode | undefined, key: string): string | undefined {
    const node = memberOf(parent, key);
    if (typeof node?.value === 'string') return node.value || undefined;
    if (node) this.advise(`'${key}' is ignored, because its value is not in double quotes`, node.at);
    return undefined;
  }

  /** A member that holds `count` integers in one string, such as `"4,8"`. */
  integers(parent: JsonNode, key: string, separator: string, count: number): number[] | undefined {
    const parts = this.text(parent, key)?.trim().split(separator);
    if (!parts) return undefined;
    const { at } = memberOf(parent, key)!;
    if (parts.length !== count) {
      this.advise(`'${key}' is ignored; it takes ${count} numbers`, at);
      return undefined;
    }
    const numbers = parts.map(integerIn);
    if (!parts.every(isInteger)) this.advise(`'${key}' takes whole numbers, and is read as ${numbers.join(', ')}`, at);
    return numbers;
  }

  /** The real path of a file that a definition names. If there is none, `report` hears why. */
  locate({ files }: DataSource, folder: string, name: string, report: (cause: string) => void): string | undefined {
    const path = joinPath(folder, name);
    const entry = files.find(path);
    if (entry && !entry.isFolder) return entry.path;
    this.#once(undefined, `missing ${files.hostPath(path)}`, () => {
      if (leavesRoot(path)) return report(`'${name}' lies outside the folder of the game or mod`);
      const neighbours = files.list(folderOf(path)).map((neighbour) => neighbour.name);
      report(`cannot find '${name}'${didYouMean(nameOf(path), neighbours)}`);
    });
    return undefined;
  }

  /** Each file is read, and each fault reported, once. */
  bytes(source: DataSource, path: string, at?: SourceSpan): Uint8Array | undefined {
    return this.#load(
      source,
      `bytes ${path}`,
      at,
      () => source.files.read(path),
      (bytes) => bytes.length,
    );
  }

  /** The engine takes transparency from an alpha channel alone. */
  image(source: DataSource, path: string, at?: SourceSpan): DecodedImage | undefined {
    const decode = (): DecodedImage => {
      const image = this.codecs.decodeImage(source.files.read(path), source.namePrefix + path);
      const { pixels } = image;
      if (!image.hasAlphaChannel && pixels.some((pixel) => pixel >>> 24 !== 0xff)) {
        const cause = 'the engine ignores transparency in a palette or colour key; save the picture as RGBA';
        this.advise(`${source.namePrefix}${path}: ${cause}`, at);
        for (let index = 0; index < pixels.length; index++) pixels[index] |= 0xff000000;
      }
      return image;
    };
    return this.#load(source, `image ${path}`, at, decode, (image) => image.pixels.byteLength);
  }

  #load<Value>(
    source: DataSource,
    key: string,
    at: SourceSpan | undefined,
    load: () => Value,
    sizeOf: (value: Value) => number,
  ): Value | undefined {
    return this.#once(source, key, () => {
      let value: Value;
      try {
        value = load();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.warn(error.message, at);
        return undefined;
      }
      this.hold(sizeOf(value));
      return value;
    });
  }

  /** Counts memory that the project's data will take, and refuses the project past the limit. */
  hold(bytes: number): void {
    this.#bytesHeld += bytes;
    checkSize('the pictures and raw data of the game and its mods', this.#bytesHeld, LIMITS.loadedDataBytes);
  }

  #once<Value>(source: DataSource | undefined, key: string, make: () => Value): Value {
    if (!this.#loaded.has(source)) this.#loaded.set(source, new Map());
    const known = this.#loaded.get(source)!;
    if (!known.has(key)) known.set(key, make());
    return known.get(key) as Value;
  }
}
