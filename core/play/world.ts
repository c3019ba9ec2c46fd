import type { Machine } from '../machine/machine.js';
import type { MachineState, StatePurpose } from '../machine/state.js';
import type { AddOn } from './add-on.js';
import { digestOfBlocks } from './digest.js';
import type { GameStorage } from './game-storage.js';

const PREFIX = { machine: 'machine/', storage: 'storage/', unsaved: 'unsaved/', addOn: 'add-on/' } as const;
const NO_BYTES = new Uint8Array(0);

/** All that is saved and rewound together, as one set of tagged blocks: the machine, its storage and the add-ons. */
export class World {
  readonly machine: Machine;
  readonly storage: GameStorage;
  readonly addOns: AddOn[] = [];

  constructor(machine: Machine, storage: GameStorage) {
    this.machine = machine;
    this.storage = storage;
  }

  /** The blocks may be views of live memory. */
  save(purpose: StatePurpose): MachineState {
    const blocks = this.#gameBlocks(purpose);
    for (const addOn of this.addOns) blocks[PREFIX.addOn + addOn.name] = addOn.save();
    if (purpose === 'keyframe') for (const name of this.storage.unsaved) blocks[PREFIX.unsaved + name] = NO_BYTES;
    return blocks;
  }

  /** Applies all of the state or, with an `InputError`, none of it. */
  load(state: MachineState): void {
    const addOnLoads = this.addOns.map((addOn) => addOn.prepareLoad(state[PREFIX.addOn + addOn.name]));
    this.machine.load(Object.fromEntries(blocksUnder(PREFIX.machine, state)));
    this.storage.restore(
      new Map(blocksUnder(PREFIX.storage, state).map(([name, bytes]) => [name, new Uint8Array(bytes)])),
      blocksUnder(PREFIX.unsaved, state).map(([name]) => name),
    );
    for (const apply of addOnLoads) apply();
  }

  /** Add-ons only watch, so they are left out: a recording replays to the same hash with or without them. */
  hash(): string {
    return digestOfBlocks(this.#gameBlocks('keyframe'));
  }

  #gameBlocks(purpose: StatePurpose): Record<string, Uint8Array> {
    const blocks: Record<string, Uint8Array> = {};
    for (const [tag, bytes] of Object.entries(this.machine.save(purpose))) blocks[PREFIX.machine + tag] = bytes;
    for (const [name, bytes] of this.storage.files) blocks[PREFIX.storage + name] = bytes;
    return blocks;
  }
}

function blocksUnder(prefix: string, state: MachineState): [string, Uint8Array][] {
  return Object.entries(state)
    .filter(([tag]) => tag.startsWith(prefix))
    .map(([tag, bytes]) => [tag.slice(prefix.length), bytes]);
}
