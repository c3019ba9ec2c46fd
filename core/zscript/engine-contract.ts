/**
 * Where the language ends and the engine begins. The language compiles the engine's API with a game's scripts, and
 * runs `Engine.Frame()`, a function of that API, once a frame. The engine reads packages, and gives pictures and sound.
 */
import type { Abilities } from '../machine/abilities.js';
import type { Diagnostic } from '../machine/diagnostics.js';
import type { Codecs, Host } from '../machine/host.js';
import type { Input } from '../machine/input.js';
import type { Value as InspectedValue } from '../machine/inspection.js';
import type { LogMessage } from '../machine/log.js';
import type { DrawOptions, Picture } from '../machine/picture.js';
import type { SourceFile } from '../machine/source.js';
import type { MachineState } from '../machine/state.js';
import type { Game, StartOptions, SystemCommand } from '../machine/system.js';
import type { ApiModule, NameMaker, NativeContext } from './api/declare.js';
import type { ConsoleVariable } from './lang/program.js';
import type { ScriptClass } from './lang/symbols.js';
import type { Instance } from './vm/values.js';

export interface EngineDefinition<World extends RunningWorld> {
  readonly api: readonly ApiModule<World>[];
  readonly commands: readonly SystemCommand[];
  /** Reads the game and its mods. Throws an `InputError` when they cannot be read at all. */
  open(game: Game, codecs: Codecs): Content<World>;
}

export interface Content<World> {
  readonly id: string;
  readonly title: string;
  /** One for each ZSCRIPT lump, in load order. */
  readonly units: readonly ScriptUnit[];
  /** By name in lower case. */
  readonly cvars: ReadonlyMap<string, ConsoleVariable>;
  /** What is wrong with the other lumps, also given the classes: a handler that MAPINFO names and nobody defines. */
  check(program: ClassTable): readonly Diagnostic[];
  /** Runs no script code. After a reload it is called again, and then given the state of the old world. */
  start(vm: Runtime, options: StartOptions, host: Host): World;
}

export interface ScriptUnit {
  readonly root: SourceFile;
  /** The same object for the same file, or nothing when there is none. May throw an `InputError`. */
  include(path: string, from: SourceFile): SourceFile | undefined;
}

/** The context of the engine's natives. It keeps no `Instance` between calls, because loading replaces them all. */
export interface RunningWorld extends NativeContext {
  /** Before `Engine.Frame()` starts. */
  beginFrame(input: Input): void;
  /** After it has returned. */
  endFrame(): void;
  readonly ended: boolean;
  draw(options: DrawOptions): Picture;
  mixSound(samples: Float32Array): void;
  /** What is not in script fields. The tags `vm` and `heap` are taken. */
  save(): MachineState;
  /** Checks its blocks, changing nothing. The function that it gives applies them, after the heap is loaded. */
  prepareLoad(state: MachineState): () => void;
  readonly abilities: Pick<Abilities, 'views' | 'displayOptions' | 'achievementByte'>;
}

export interface ClassTable extends NameMaker {
  /** The API's classes and structs, then the game's, in the order declared. */
  readonly classes: readonly ScriptClass[];
  /** A class or struct, in any letter case. */
  findClass(name: string): ScriptClass | undefined;
  /** The state that a `statelabel` or a dotted label names for an actor class. Unless `exact`, `A.B` falls back to `A`. */
  findState(type: ScriptClass, label: string, exact?: boolean): Instance | null;
}

/** What natives can ask of the running program. A native never calls script code; ZScript in the API does that. */
export interface Runtime extends ClassTable {
  /** Counts memory that the script now holds, in cells of about 8 bytes, towards the limit of the heap. */
  allocated(cells: number): void;
  /** The fields of `struct Globals`: the global variables, and the roots of the heap. */
  readonly globals: Instance;
  /** How many frames have ended. */
  readonly frame: number;
  /** A copy of the template of a class or struct. Aborts for a class that needs an undeclared one. */
  create(type: ScriptClass | string): Instance;
  /** The next 32 bits of a named random stream, unsigned. */
  random(stream: string): number;
  seedRandom(stream: string, seed: number): void;
  /** An object as the debugger shows it. Expressions reach it as `@` and its `id`. */
  inspect(object: Instance): InspectedValue;
  /** As `String.Format`. */
  format(pattern: string, values: readonly unknown[]): string;
  /** Logs at the line of the innermost game code. `text` is ordinary text, not a byte string. */
  log(origin: LogMessage['origin'], level: LogMessage['level'], text: string): void;
}
