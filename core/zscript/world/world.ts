/**
 * The part of a running game that is not in script objects: CVars, input, the frame's drawing and sound. Thinkers,
 * handlers, menus and the level live in the heap, where the ZScript in `api/` keeps them.
 */
import * as v from 'valibot';
import type { Host } from '../../machine/host.js';
import type { Input } from '../../machine/input.js';
import type { DrawOptions, Picture } from '../../machine/picture.js';
import { damagedState, type MachineState, packData, unpackData } from '../../machine/state.js';
import type { RunningWorld, Runtime } from '../engine-contract.js';
import { INVALID_TEXTURE, NO_TEXTURE, type Texture } from '../package/textures.js';
import { addressMap } from './address-map.js';
import type { List } from '../vm/values.js';
import type { Assets, LoadedMap } from './assets.js';
import { classListsOf } from './class-lists.js';
import { runWords } from './commands.js';
import { Controls, CONTROLS_SCHEMA } from './controls.js';
import { allCVars, CVars, CVARS_SCHEMA } from './cvars.js';
import { blankNotice } from './drawing/blank-notice.js';
import { Canvas, CANVAS_SCHEMA } from './drawing/canvas.js';
import { SCREEN_SIDE } from './drawing/items.js';
import { Painter } from './drawing/painter.js';
import type { Size } from './drawing/placement.js';
import { bindingsWith } from './keys.js';
import { SoundPlayer, SOUNDS_SCHEMA } from './sound-player.js';
import { worldViews } from './views.js';

const STATE_TAG = 'world';
const STATE_SCHEMA = v.object({
  mapName: v.string(),
  missingTextures: v.array(v.string()),
  ended: v.boolean(),
  cvars: CVARS_SCHEMA,
  controls: CONTROLS_SCHEMA,
  canvas: CANVAS_SCHEMA,
  sounds: SOUNDS_SCHEMA,
});

export class World implements RunningWorld {
  readonly vm: Runtime;
  readonly assets: Assets;
  readonly cvars: CVars;
  readonly controls = new Controls();
  readonly bindings: ReadonlyMap<number, string>;
  readonly classLists: readonly List[];
  readonly canvas: Canvas;
  readonly sounds: SoundPlayer;
  readonly abilities: RunningWorld['abilities'];
  readonly #painter: Painter;
  /** Empty on the empty level. */
  mapName: string;
  /** What maps name and no package has. Their numbers follow those of the real textures. */
  #missingTextures: string[] = [];
  #missingPlaces = new Map<string, number>();
  ended = false;

  constructor(vm: Runtime, assets: Assets, host: Host, mapName: string) {
    this.vm = vm;
    this.assets = assets;
    this.mapName = mapName;
    const warn = (text: string): void => this.warn(text);
    this.cvars = new CVars(allCVars(assets.contents), host.storage, warn);
    this.bindings = bindingsWith(assets.contents.console.bindings);
    this.classLists = classListsOf(vm);
    this.canvas = new Canvas(this.#screenSize());
    this.sounds = new SoundPlayer(assets, warn, () => vm.random('RandSound'));
    this.#painter = new Painter(assets);
    const views = worldViews(this);
    this.abilities = { views: () => views, displayOptions: this.#painter.options, achievementByte: addressMap(this) };
  }

  get level(): LoadedMap | undefined {
    return this.mapName === '' ? undefined : this.assets.map(this.mapName);
  }

  /** What the original would report too. */
  warn(text: string): void {
    this.vm.log('engine', 'warning', text);
  }

  /** For a command that cannot be carried out. */
  fail(text: string): void {
    this.vm.log('halfblock', 'error', text);
  }

  /** Absent, with a warning, for one that cannot be drawn. */
  texture(id: number): Texture | undefined {
    const texture = this.assets.usable(
      () => this.assets.textures.get(id),
      (message) => this.warn(message),
    );
    if (texture?.flaw) this.warn(texture.flaw);
    return texture;
  }

  textureName(id: number): string {
    return this.#missingTextures[id - this.assets.textures.count] ?? this.assets.textures.nameOf(id);
  }

  findTexture(name: string, useType: number, triesAny = true): number {
    const found = this.assets.textures.find(name, useType, triesAny);
    const missing = found === INVALID_TEXTURE ? this.#missingPlaces.get(name.toUpperCase()) : undefined;
    return missing === undefined ? found : this.assets.textures.count + missing;
  }

  /** A texture that no package has still keeps its name, so that a map works without its game's WAD. */
  mapTexture(name: string, useType: number): number {
    if (name === '') return NO_TEXTURE;
    const found = this.findTexture(name, useType);
    if (found !== INVALID_TEXTURE) return found;
    this.#missingPlaces.set(name.toUpperCase(), this.#missingTextures.length);
    return this.assets.textures.count + this.#missingTextures.push(name.toUpperCase()) - 1;
  }

  beginFrame(input: Input): void {
    if (this.vm.frame === 0) this.cvars.restoreArchived();
    for (const { name, args } of input.events ?? []) runWords(this, [name, ...args]);
    this.controls.beginFrame(input);
    this.canvas.beginFrame(this.#screenSize());
  }

  endFrame(): void {
    this.canvas.endFrame();
    this.sounds.endFrame(this.vm.globals.get('Paused') !== 0);
  }

  draw(options: DrawOptions): Picture {
    const { shown, hasEverDrawn } = this.canvas.state;
    const picture = this.#painter.paint(shown, options);
    return hasEverDrawn || options.smallestGlyph === 0 ? picture : { ...picture, texts: blankNotice(this.vm, shown) };
  }

  mixSound(samples: Float32Array): void {
    this.sounds.mixer.mix(samples);
  }

  save(): MachineState {
    const saved: v.InferOutput<typeof STATE_SCHEMA> = {
      mapName: this.mapName,
      missingTextures: this.#missingTextures,
      ended: this.ended,
      cvars: [...this.cvars.changed],
      controls: this.controls.state,
      canvas: this.canvas.state,
      sounds: this.sounds.state,
    };
    return { [STATE_TAG]: packData(saved), ...this.sounds.mixer.save() };
  }

  prepareLoad(state: MachineState): () => void {
    const loaded = unpackData(state, STATE_TAG, STATE_SCHEMA);
    if (loaded.mapName !== '' && !this.assets.usable(() => this.assets.map(loaded.mapName))) {
      throw damagedState(`it is on the map ${loaded.mapName}, which the packages do not have`);
    }
    const loadMixer = this.sounds.mixer.prepareLoad(state);
    return () => {
      this.mapName = loaded.mapName;
      this.#missingTextures = loaded.missingTextures;
      this.#missingPlaces = new Map(loaded.missingTextures.map((name, place) => [name, place]));
      this.ended = loaded.ended;
      this.cvars.changed = new Map(loaded.cvars);
      this.controls.state = loaded.controls;
      this.canvas.state = loaded.canvas;
      this.sounds.state = loaded.sounds;
      loadMixer();
    };
  }

  #screenSize(): Size {
    const side = (name: string): number => {
      const wanted = this.cvars.number(this.cvars.find(name)!) | 0;
      return Math.max(SCREEN_SIDE.least, Math.min(SCREEN_SIDE.most, wanted));
    };
    return { width: side('vid_defwidth'), height: side('vid_defheight') };
  }
}
