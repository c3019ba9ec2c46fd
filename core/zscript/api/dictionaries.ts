import { fromByteString, toByteString } from '../vm/byte-text.js';
import { Abort, type Instance, type List, type Table } from '../vm/values.js';
import { api, type NativeContext } from './declare.js';

const PAIR = /\s*("(?:[^"\\]|\\.)*")\s*:\s*("(?:[^"\\]|\\.)*")\s*(?:,|$)/gy;

const entriesOf = (dictionary: Instance): Table['entries'] => dictionary.get<Table>('entries').entries;

function toJson(_: unknown, self: Instance): string {
  const quoted = (bytes: unknown): string => JSON.stringify(fromByteString(bytes as string));
  const pairs = [...entriesOf(self)].map(([key, value]) => `${quoted(key)}:${quoted(value)}`);
  return toByteString(`{${pairs.join(',')}}`);
}

/** `JSON.parse` on the whole would move keys that are numbers to the front. */
function readJson({ vm }: NativeContext, self: Instance, bytes: string): void {
  const text = fromByteString(bytes).trim();
  if (text === '') return;
  vm.allocated(text.length);
  try {
    const pairs = [...text.slice(1, -1).trim().matchAll(PAIR)];
    const count = Object.keys(JSON.parse(text) as object).length;
    for (const [, ...pair] of pairs) {
      const [key, value] = pair.map((quoted) => toByteString(JSON.parse(quoted) as string));
      entriesOf(self).set(key, value);
    }
    if (text[0] === '{' && entriesOf(self).size === count) return;
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof TypeError)) throw error;
  }
  throw new Abort('Dictionary.FromString needs a JSON object whose values are strings');
}

function listKeys({ vm }: NativeContext, self: Instance, keys: List): void {
  vm.allocated(entriesOf(self).size);
  for (const key of entriesOf(self).keys()) keys.values.push(key);
}

export const dictionaries = api('Dictionaries')`
  /// From strings to strings, in the order of insertion.
  class Dictionary {
    hidden Map<String, String> entries;

    static Dictionary Create() { return new("Dictionary"); }
    void Insert(String key, String value) { entries.Insert(key, value); }
    void Remove(String key) { entries.Remove(key); }
    /// Empty for a key that is missing.
    String At(String key) const { return entries.GetIfExists(key); }
    /// As a JSON object.
    String ToString() const ${toJson}

    /// Reads what \`ToString\` wrote. An empty text gives an empty dictionary.
    static Dictionary FromString(String s) {
      let made = Create();
      made.ReadJson(s);
      return made;
    }

    hidden void ReadJson(String text) ${readJson}
    hidden void ListKeys(Array<String> keys) ${listKeys}
  }

  class DictionaryIterator {
    hidden Dictionary source;
    hidden Array<String> keys;
    hidden int taken;

    static DictionaryIterator Create(Dictionary dict) {
      let made = new("DictionaryIterator");
      made.source = dict;
      dict.ListKeys(made.keys);
      return made;
    }

    /// Call it before the first entry too.
    bool Next() { return ++taken <= keys.Size(); }
    String Key() const { return keys[taken - 1]; }
    String Value() const { return source.At(Key()); }
  }`;
