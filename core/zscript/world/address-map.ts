/**
 * What an achievement set sees of a game that has objects and no addresses. Each number takes four bytes, low one
 * first, and a fraction is a 32-bit float:
 *
 *     0x00000  the CVars of CVARINFO that are not strings
 *     0x10000  the number fields of the first event handler of MAPINFO's GameInfo; 0x20000 those of the second...
 */
import type { Field, ScriptClass } from '../lang/symbols.js';
import { type Instance, type List, living } from '../vm/values.js';
import type { World } from './world.js';

const CELLS_PER_BANK = 0x4000;
const NUMBER_KINDS: readonly string[] = ['int', 'bool', 'float'];

export function addressMap({ assets, cvars, vm }: World): (address: number) => number {
  const numbers = [...assets.contents.cvars.keys()]
    .map((name) => cvars.find(name)!)
    .filter(({ type }) => type !== 'string');
  const banks = assets.contents.mapInfo.eventHandlers.map(({ text }) => {
    const type = vm.findClass(text);
    return { type, fields: type?.fields.filter(isOwnNumber) ?? [] };
  });
  const floatBits = new DataView(new ArrayBuffer(4));
  const bitsOf = (value: number, isFloat: boolean): number => {
    if (!isFloat) return value;
    floatBits.setFloat32(0, value);
    return floatBits.getUint32(0);
  };
  const running = (type: ScriptClass | undefined): Instance | null | undefined =>
    vm.globals.get<List<Instance | null>>('eventHandlers').values.find((held) => living(held)?.type === type);

  const cellAt = (cell: number): number => {
    if (cell < CELLS_PER_BANK)
      return numbers[cell] ? bitsOf(cvars.number(numbers[cell]), numbers[cell].type === 'float') : 0;
    const bank = banks.at(Math.floor(cell / CELLS_PER_BANK) - 1);
    const field = bank?.fields.at(cell % CELLS_PER_BANK);
    const handler = field && running(bank!.type);
    return handler ? bitsOf(handler.values[field.slot] as number, field.type.kind === 'float') : 0;
  };
  return (address) => (cellAt(Math.floor(address / 4)) >>> (8 * (address % 4))) & 255;
}

function isOwnNumber({ owner, type }: Field): boolean {
  return !owner.declared.isEngine && NUMBER_KINDS.includes(type.kind);
}
