/** Arrays and maps. After its declared arguments, each of their natives gets what a new element starts as. */
import type { Runtime } from '../engine-contract.js';
import { LIMITS } from '../lang/limits.js';
import { Abort, type List, living, type Table, type Value } from '../vm/values.js';
import { api, type NativeContext } from './declare.js';

type Key = number | string;

/** A map's iterator is a list of these, and then of the keys that the map had when it began. */
export const ITERATOR = { table: 0, revision: 1, position: 2, keys: 3 } as const;
const ENTRY_CELLS = 4;

function checkCount(count: number): void {
  if (count > LIMITS.elements) throw new Abort(`an array or map may hold at most ${LIMITS.elements} elements`);
}

/** Grows `Max()` in the steps of the original. */
export function makeRoom(vm: Runtime, list: List, size: number): void {
  checkCount(size);
  vm.allocated(Math.max(0, size - list.values.length));
  if (size > list.capacity) list.capacity = Math.max(size, list.capacity >= 16 ? Math.floor(list.capacity * 1.5) : 16);
}

function resize({ vm }: NativeContext, list: List, size: number, blank: Value): void {
  const { values } = list;
  makeRoom(vm, list, size);
  if (size < values.length) values.length = size;
  while (values.length < size) values.push(blank);
}

function append({ vm }: NativeContext, list: List, added: readonly Value[]): number {
  const { length } = added;
  makeRoom(vm, list, list.values.length + length);
  for (let index = 0; index < length; index++) list.values.push(added[index]);
  return list.values.length - 1;
}

function push({ vm }: NativeContext, list: List, item: Value): number {
  makeRoom(vm, list, list.values.length + 1);
  return list.values.push(item) - 1;
}

function copy(context: NativeContext, list: List, other: List): void {
  if (list === other) return;
  list.values.length = 0;
  append(context, list, other.values);
  list.capacity = other.values.length;
}

function move(context: NativeContext, list: List, other: List): void {
  if (list === other) return;
  copy(context, list, other);
  list.capacity = other.capacity;
  other.values.length = other.capacity = 0;
}

function find(_: unknown, { values }: List, item: Value): number {
  const isObject = typeof item === 'object';
  const index = isObject ? values.findIndex((held) => living(held) === item) : values.indexOf(item);
  return index < 0 ? values.length : index;
}

function insert(context: NativeContext, list: List, index: number, item: Value, blank: Value): void {
  if (index > list.values.length) resize(context, list, index, blank);
  makeRoom(context.vm, list, list.values.length + 1);
  list.values.splice(index, 0, item);
}

function reserve(context: NativeContext, list: List, count: number, blank: Value): number {
  const { length } = list.values;
  resize(context, list, length + count, blank);
  return length;
}

function store({ vm }: NativeContext, table: Table, key: Key, value: Value): void {
  if (!table.entries.has(key)) {
    checkCount(table.entries.size + 1);
    vm.allocated(ENTRY_CELLS);
  }
  table.entries.set(key, value);
  table.revision++;
}

function remove(_: unknown, table: Table, key: Key): void {
  table.entries.delete(key);
  table.revision++;
}

function fetch(context: NativeContext, table: Table, key: Key, blank: Value): Value {
  if (!table.entries.has(key)) store(context, table, key, blank);
  return living(table.entries.get(key)!);
}

function peek(_: unknown, { entries }: Table, key: Key, blank: Value): Value {
  return living(entries.get(key) ?? blank);
}

function refill({ vm }: NativeContext, table: Table, entries: readonly (readonly [Key, Value])[]): void {
  vm.allocated(ENTRY_CELLS * entries.length);
  table.entries.clear();
  for (const [key, value] of entries) table.entries.set(key, value);
  table.revision++;
}

function moveEntries(context: NativeContext, table: Table, other: Table, leaves: Table | undefined): void {
  const taken = [...other.entries];
  refill(context, other, [...(leaves?.entries ?? [])]);
  refill(context, table, taken);
}

function begin({ vm }: NativeContext, { values }: List, table: Table | undefined): boolean {
  if (!table) return false;
  vm.allocated(table.entries.size);
  values.length = 0;
  values.push(table, table.revision, ITERATOR.keys - 1);
  for (const key of table.entries.keys()) values.push(key);
  return true;
}

function isValid(_: unknown, { values }: List): boolean {
  return values.length > 0 && (values[ITERATOR.table] as Table).revision === values[ITERATOR.revision];
}

function positionOf(iterator: List): number {
  if (isValid(undefined, iterator)) return iterator.values[ITERATOR.position] as number;
  throw new Abort(
    `this map iterator is invalid: ${iterator.values.length > 0 ? 'its map has changed' : 'it has no map'}`,
  );
}

function advance(_: unknown, iterator: List): boolean {
  const { values } = iterator;
  values[ITERATOR.position] = Math.min(positionOf(iterator) + 1, values.length);
  return (values[ITERATOR.position] as number) < values.length;
}

function currentKey(_: unknown, iterator: List): Key {
  const position = positionOf(iterator);
  if (position >= ITERATOR.keys && position < iterator.values.length) return iterator.values[position] as Key;
  throw new Abort('this map iterator is at no entry: Next() must have returned true');
}

const entriesOf = ({ values }: List): Table['entries'] => (values[ITERATOR.table] as Table).entries;

function currentValue(_: unknown, iterator: List): Value {
  const key = currentKey(_, iterator);
  return living(entriesOf(iterator).get(key) ?? null);
}

function setCurrentValue(_: unknown, iterator: List, value: Value): void {
  const key = currentKey(_, iterator);
  entriesOf(iterator).set(key, value);
}

export const containers = api('Arrays and maps')`
  /// \`Array<Element>\`. \`Same\` stands for an array of the same type. A fixed array has only \`Size\`.
  struct Array {
    intrinsic int Size() const;
    /// How many elements it has room for.
    int Max() const ${(_, list: List) => Math.max(list.capacity, list.values.length)}
    /// \`Size()\` when it is not there.
    int Find(Element item) const ${find}
    /// Gives the new element's index.
    int Push(Element item) ${push}
    vararg int PushV(Element item, ...) ${(context, list: List, ...items: Value[]) => append(context, list, items)}
    /// False when the array is empty.
    bool Pop() ${(_, list: List) => list.values.pop() !== undefined}
    /// Past the end, the array grows up to it.
    void Insert(uint index, Element item) ${insert}
    void Delete(uint index, int deletecount = 1) ${(_, list: List, index: number, count: number) => void list.values.splice(index, count)}
    void Clear() ${(_, list: List) => void (list.values.length = 0)}
    /// Sets the size. New elements are zero.
    void Resize(uint amount) ${resize}
    /// Adds that many elements, and gives the old size.
    int Reserve(uint amount) ${reserve}
    /// Makes room for that many more, and leaves the size alone.
    void Grow(uint amount) ${({ vm }, list: List, count: number) => makeRoom(vm, list, list.values.length + count)}
    void ShrinkToFit() ${(_, list: List) => void (list.capacity = list.values.length)}
    void Copy(Same other) ${copy}
    /// Leaves \`other\` empty.
    void Move(Same other) ${move}
    void Append(Same other) ${(context, list: List, other: List) => void append(context, list, other.values)}
  }

  /// \`Map<Key, Element>\`, from version 4.10. It keeps the order of insertion, which GZDoom does not promise.
  struct Map {
    uint CountUsed() const ${(_, table: Table) => table.entries.size}
    bool CheckKey(Key key) const ${(_, table: Table, key: Key) => table.entries.has(key)}
    /// Inserts a key that is missing.
    Element Get(Key key) ${fetch}
    version("4.11") Element GetIfExists(Key key) const ${peek}
    /// The value, and whether the key is there.
    version("4.11") Element, bool CheckValue(Key key) const ${(_, table: Table, key: Key, blank: Value) => [peek(_, table, key, blank), table.entries.has(key)]}
    void Insert(Key key, Element value) ${store}
    /// With a value of zero.
    void InsertNew(Key key) ${store}
    void Remove(Key key) ${remove}
    void Clear() ${(context, table: Table) => refill(context, table, [])}
    void Copy(Same other) ${(context, table: Table, other: Table) => refill(context, table, [...other.entries])}
    void Move(Same other) ${(context, table: Table, other: Table) => moveEntries(context, table, other, undefined)}
    void Swap(Same other) ${(context, table: Table, other: Table) => moveEntries(context, table, other, table)}
  }

  /// \`MapIterator<Key, Element>\`. Inserting into its map or removing from it makes it invalid.
  struct MapIterator {
    bool Init(Map<Key, Element> other) ${begin}
    bool ReInit() ${(context, self: List) => begin(context, self, self.values[ITERATOR.table] as Table | undefined)}
    bool Valid() const ${isValid}
    /// Call it before the first entry too.
    bool Next() ${advance}
    Key GetKey() const ${currentKey}
    Element GetValue() const ${currentValue}
    void SetValue(Element value) ${setCurrentValue}
  }`;
