/** The video's blocks of a machine state. `docs/oxygen-graphics.md` describes them. */
import * as v from 'valibot';
import { InputError } from '../../machine/errors.js';
import { bytesOf, integerIn, type MachineState, packData, readBlock, unpackData } from '../../machine/state.js';
import { CONTEXTS, LAST_FIRST_HANDLE, MOST_ITEMS, type Pending } from './display-list.js';
import { DrawnFonts, MOST_DRAWN_FONTS } from './drawn-fonts.js';
import { MOST_CUSTOM_PLANES, PLANE_NAMES } from './planes.js';
import { FRAME_SETTINGS, REGISTERS, S16, U16, U8 } from './registers.js';
import { RomSprites } from './rom-sprites.js';
import { FONT_KEY, packItem, SAVED_ITEM, SAVED_SPRITE } from './saved-items.js';
import type { Video } from './video.js';

const VERSION = 1;
const DATA_BLOCK = 'video';
const ITEMS_BLOCK = 'video-items';
const ROM_SPRITES_BLOCK = 'video-rom-sprites';

function listOf<Value>(schema: v.GenericSchema<unknown, Value>, most: number): v.GenericSchema<unknown, Value[]> {
  return v.pipe(v.array(schema), v.maxLength(most));
}

const CONTEXT = integerIn(0, CONTEXTS - 1);

const DATA = v.object({
  registers: REGISTERS,
  settings: FRAME_SETTINGS,
  shownSettings: FRAME_SETTINGS,
  customPlanes: listOf(
    v.object({
      kind: v.literal('plane'),
      queue: U16,
      x: S16,
      y: S16,
      width: S16,
      height: S16,
      plane: v.picklist(PLANE_NAMES),
      hasPriority: v.boolean(),
      scrollSet: U8,
    }),
    MOST_CUSTOM_PLANES,
  ),
  drawnFonts: listOf(FONT_KEY, MOST_DRAWN_FONTS),
});

const ITEMS = v.object({
  firstHandle: integerIn(1, LAST_FIRST_HANDLE),
  context: CONTEXT,
  resets: integerIn(0, (1 << CONTEXTS) - 1),
  calls: listOf(v.object({ item: SAVED_ITEM, context: CONTEXT, inWorld: v.boolean() }), MOST_ITEMS),
  handles: listOf(v.object({ item: SAVED_SPRITE, context: CONTEXT, inWorld: v.boolean() }), MOST_ITEMS),
  contexts: v.pipe(v.array(listOf(SAVED_ITEM, MOST_ITEMS)), v.length(CONTEXTS)),
});

/** The blocks that are plain memory. */
function memoryBlocks({ vdp, planes }: Video): Record<string, Uint8Array> {
  return {
    'video-vram': vdp.vram,
    'video-vsram': bytesOf(vdp.vsram),
    'video-palettes': bytesOf(vdp.palettes),
    'video-scroll': bytesOf(planes.scrollOverrides),
  };
}

function packPending({ item, context, inWorld }: Pending): unknown {
  return { item: packItem(item), context, inWorld };
}

export function saveVideo(video: Video): MachineState {
  const { registers, settings, shownSettings, items } = video;
  return {
    ...memoryBlocks(video),
    [ROM_SPRITES_BLOCK]: video.romSprites.saved,
    [DATA_BLOCK]: packData({
      version: VERSION,
      registers,
      settings,
      shownSettings,
      customPlanes: video.planes.custom,
      drawnFonts: video.drawnFonts.keys,
    }),
    [ITEMS_BLOCK]: packData({
      firstHandle: items.firstHandle,
      context: items.context,
      resets: items.resets,
      calls: items.calls.map(packPending),
      handles: items.handles.map(packPending),
      contexts: items.contexts.map((context) => context.map(packItem)),
    }),
  };
}

export function prepareVideoLoad(video: Video, state: MachineState): () => void {
  const { version } = unpackData(state, DATA_BLOCK, v.object({ version: integerIn(1, Infinity) }));
  if (version > VERSION) {
    throw new InputError(
      `the saved state has graphics of version ${version}, and this halfblock reads up to ${VERSION}`,
    );
  }
  const data = unpackData(state, DATA_BLOCK, DATA);
  const items = unpackData(state, ITEMS_BLOCK, ITEMS);
  const romSprites = RomSprites.read(readBlock(state, ROM_SPRITES_BLOCK));
  const copies = Object.entries(memoryBlocks(video)).map(([tag, live]) => [live, readBlock(state, tag, live.length)]);
  return () => {
    for (const [live, saved] of copies) live.set(saved);
    Object.assign(video.registers, data.registers);
    Object.assign(video.items, items);
    video.settings = data.settings;
    video.shownSettings = data.shownSettings;
    video.planes.custom = data.customPlanes;
    video.drawnFonts = new DrawnFonts(data.drawnFonts);
    video.romSprites = romSprites;
    video.vdp.forgetWrites();
  };
}
