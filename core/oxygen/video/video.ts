/**
 * Everything that scripts can set or ask about the picture. Engine functions change the parts below directly.
 * Nothing is rasterised until someone calls `draw`, and drawing changes nothing that is saved.
 */
import type { DisplayOption, View } from '../../machine/abilities.js';
import type { MemoryRegion } from '../../machine/inspection.js';
import type { DrawOptions, Picture } from '../../machine/picture.js';
import type { SourceLine } from '../../machine/source.js';
import type { MachineState } from '../../machine/state.js';
import type { Resources, Sprite } from '../project/resources.js';
import { DisplayList } from './display-list.js';
import { DisplayOptions } from './display-options.js';
import { DrawnFonts } from './drawn-fonts.js';
import { Fonts } from './fonts.js';
import { Planes } from './planes.js';
import { initialFrameSettings, initialRegisters, LARGEST_SCREEN, SMALLEST_SCREEN } from './registers.js';
import { type Geometry, Renderer } from './renderer.js';
import { RomSprites } from './rom-sprites.js';
import { readSpriteTable } from './sprite-table.js';
import { type Trace, Vdp } from './vdp.js';
import { videoRegions } from './video-regions.js';
import { prepareVideoLoad, saveVideo } from './video-state.js';
import { geometryView, palettesView, patternsView, vramWritesView } from './video-views.js';

export class Video {
  readonly registers = initialRegisters();
  readonly vdp = new Vdp(this.registers);
  readonly planes = new Planes(this.registers);
  items = new DisplayList();
  romSprites = new RomSprites();
  drawnFonts = new DrawnFonts();
  /** Those of the frame that is running. */
  settings = initialFrameSettings();
  /** Those of the last frame that ended, so that a picture drawn at a stop in the next one still has them. */
  shownSettings = initialFrameSettings();

  // The rest is no part of the state.
  resources: Resources;
  fonts: Fonts;
  renderer: Renderer;
  readonly options = new DisplayOptions();
  /** The line that asked for each item, where a trace was set at the time. */
  readonly callers = new WeakMap<Geometry, SourceLine>();
  readonly regions: readonly MemoryRegion[] = videoRegions(this.vdp);
  readonly displayOptions: readonly DisplayOption[] = this.options.all;
  #views: readonly View[] | undefined;

  constructor(resources: Resources, size: { readonly width: number; readonly height: number }) {
    this.resources = resources;
    this.fonts = new Fonts(resources);
    this.renderer = new Renderer(this);
    this.resizeScreen(size.width, size.height);
  }

  /** While set, VRAM writes and draw calls are noted with their lines for the debugger's views. */
  set trace(trace: Trace | undefined) {
    this.vdp.trace = trace;
  }

  noteCaller(part: Geometry): void {
    const at = this.vdp.trace?.();
    if (at) this.callers.set(part, at);
  }

  replaceResources(resources: Resources): void {
    this.resources = resources;
    this.fonts = new Fonts(resources);
    this.renderer = new Renderer(this);
  }

  /** Scripts can ask for the size, so this changes the state. */
  resizeScreen(width: number, height: number): void {
    const clamp = (size: number): number => Math.max(SMALLEST_SCREEN, Math.min(size, LARGEST_SCREEN)) | 0;
    this.registers.screenWidth = clamp(width);
    this.registers.screenHeight = clamp(height);
  }

  sprite(key: bigint): Sprite | undefined {
    return this.resources.sprite(key) ?? this.romSprites.get(key);
  }

  beginFrame(): void {
    this.settings = initialFrameSettings();
    this.items.context = 0;
    this.vdp.forgetWrites();
  }

  endFrame(): void {
    const { registers, items } = this;
    const walksSpriteTable = registers.walksSpriteTable && (items.resets & 1) !== 0;
    items.commit(registers.worldX, registers.worldY);
    if (walksSpriteTable) items.contexts[0].push(...readSpriteTable(this.vdp, registers.spriteTable));
    items.trim();
    if (registers.displayIsOn) this.drawnFonts.notice(items.contexts);
    this.shownSettings = { ...this.settings };
  }

  /** In mid-frame it shows the items of the last frame that ended, on video memory as it is now. */
  draw(options: DrawOptions): Picture {
    return this.renderer.draw(this.renderer.geometry(), options);
  }

  /** As `draw`, with the items that `drawExtra` asks for. They, its handles and its resets are then forgotten. */
  drawPreview(options: DrawOptions, drawExtra: () => void): Picture {
    const { items } = this;
    const extra = (this.items = new DisplayList());
    try {
      drawExtra();
    } finally {
      this.items = items;
    }
    extra.commit(this.registers.worldX, this.registers.worldY);
    return this.renderer.draw(this.renderer.geometry(extra.contexts.flat()), options);
  }

  views(): readonly View[] {
    return (this.#views ??= [geometryView(this), vramWritesView(this), patternsView(this.vdp), palettesView(this.vdp)]);
  }

  /** The blocks are views of live memory. Their tags all start with `video`. */
  save(): MachineState {
    return saveVideo(this);
  }

  /** Checks the video's blocks and gives the function that applies them, to be called once. */
  prepareLoad(state: MachineState): () => void {
    return prepareVideoLoad(this, state);
  }
}
