/** A save state: named blocks of versioned JSON, and the marks of read lines. */
import * as v from 'valibot';
import { readBlock, type MachineState } from '../../machine/state.js';
import type { Engine } from '../engine.js';
import { VARIABLES } from '../vm/variables.js';
import { COUNT, parseStored, stringifyStored, TEXT, type Infer } from './fields.js';
import { packGame, prepareGame } from './saved-game.js';
import { Names, NAMES, SETTINGS } from './setup.js';
import { SITTING } from './sitting.js';

const SETUP = v.object({ names: NAMES, settings: SETTINGS });
const RECORDS = v.object({ globals: VARIABLES, labels: v.array(TEXT), pictures: v.array(TEXT), readBytes: COUNT });
const PLAY = v.object({ sitting: SITTING, channels: v.array(v.tuple([TEXT, COUNT])) });

export function saveEngine(engine: Engine): MachineState {
  const { names, settings, records, sitting, sound, variables } = engine;
  const encoder = new TextEncoder();
  const block = (data: object): Uint8Array => encoder.encode(stringifyStored(data));
  const logs = { labels: [...records.labels], pictures: [...records.pictures] };
  return {
    setup: block({ names: names.pack(), settings }),
    game: encoder.encode(packGame(engine)),
    records: block({ globals: variables.pack('global'), ...logs, readBytes: records.read.length }),
    read: records.read,
    play: block({ sitting, channels: [...sound.channels] }),
    ...sound.mixer.save(),
  };
}

export function loadEngine(engine: Engine, state: MachineState): void {
  const textOf = (tag: string): string => new TextDecoder().decode(readBlock(state, tag));
  const block = <Schema extends v.GenericSchema>(tag: string, schema: Schema): Infer<Schema> =>
    parseStored(textOf(tag), schema, `the saved state's '${tag}' block`);
  const [setup, records, play] = [block('setup', SETUP), block('records', RECORDS), block('play', PLAY)];
  const read = readBlock(state, 'read', records.readBytes);
  const loadGame = prepareGame(engine, textOf('game'), "the saved state's 'game' block");
  engine.sound.mixer.prepareLoad(state)();

  loadGame();
  engine.names = new Names(setup.names);
  engine.settings = setup.settings;
  engine.variables.unpack('global', records.globals);
  engine.records.labels = new Set(records.labels);
  engine.records.pictures = new Set(records.pictures);
  engine.records.adoptRead(read);
  engine.sitting = play.sitting;
  engine.sound.channels = new Map(play.channels);
  engine.fault = undefined;
}
