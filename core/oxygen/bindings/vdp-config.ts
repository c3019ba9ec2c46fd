import { LARGEST_PLAYFIELD } from '../video/registers.js';
import type { Binding, BindingGroup } from './binding.js';
import { bind, INERT, READ_ONLY, type VideoContext } from './video-context.js';

/** Each table's name in scripts, its register and what it is. */
const TABLES = [
  ['NameTableBasePlaneB', 'tableB', "plane B's name table"],
  ['NameTableBasePlaneA', 'tableA', "plane A's name table"],
  ['NameTableBasePlaneW', 'tableW', "the window's name table"],
  ['HorizontalScrollTableBase', 'scrollTable', 'the horizontal scroll table'],
  ['SpriteAttributeTableBase', 'spriteTable', 'the sprite table'],
] as const;

function tableBindings([name, register, table]: (typeof TABLES)[number]): Binding<VideoContext>[] {
  return [
    bind(
      `u16 VDP.Config.get${name}()`,
      `The VRAM address of ${table}.`,
      ({ video }) => video.registers[register],
      READ_ONLY,
    ),
    bind(`void VDP.Config.set${name}(u16 vramAddress)`, `Moves ${table} in VRAM.`, ({ video }, address) => {
      video.registers[register] = address;
    }),
  ];
}

function setPlayfield(context: VideoContext, width: number, height: number): void {
  if (Math.min(width, height) < 1 || Math.max(width, height) > LARGEST_PLAYFIELD) {
    return context.warn(`a playfield is 1 to ${LARGEST_PLAYFIELD} patterns wide and high, not ${width} by ${height}`);
  }
  context.video.registers.playfieldWidth = width;
  context.video.registers.playfieldHeight = height;
}

export const VDP_CONFIG_BINDINGS: BindingGroup<VideoContext> = {
  title: 'VDP settings',
  bindings: [
    bind(
      'bool VDP.Config.getActiveDisplay()',
      'Whether the display is on.',
      ({ video }) => video.registers.displayIsOn,
      READ_ONLY,
    ),
    bind(
      'void VDP.Config.setActiveDisplay(u8 enable)',
      'Turns the display on or off. While it is off, only the backdrop shows.',
      ({ video }, enable) => {
        video.registers.displayIsOn = enable !== 0;
      },
    ),
    ...TABLES.flatMap(tableBindings),
    bind(
      'u8 VDP.Config.getBackdropColorIndex()',
      'The palette entry that shows behind everything.',
      ({ video }) => video.registers.backdrop,
      READ_ONLY,
    ),
    bind(
      'void VDP.Config.setBackdropColorIndex(u8 paletteIndex)',
      'Chooses the palette entry that shows behind everything.',
      ({ video }, index) => {
        video.registers.backdrop = index;
      },
    ),
    bind(
      'void VDP.Config.setVerticalScrolling(u8 verticalScrolling, u8 horizontalScrollMask)',
      'Turns scrolling by columns on or off. Line y takes entry `y & mask` of the horizontal scroll table.',
      ({ video }, byColumns, mask) => {
        video.registers.scrollsColumns = byColumns !== 0;
        video.registers.lineMask = mask;
      },
    ),
    bind(
      'void VDP.Config.setRenderingModeConfiguration(u8 shadowHighlightPalette)',
      'Meant for shadow and highlight mode, which the original engine lacks too.',
      () => {},
      INERT,
    ),
    bind(
      'void VDP.Config.setPlayfieldSizeInPatterns(u16 width, u16 height)',
      'Sets the size of planes A and B in patterns. Use powers of two.',
      setPlayfield,
    ),
    bind(
      'void VDP.Config.setPlayfieldSizeInPixels(u16 width, u16 height)',
      'Sets the size of planes A and B in pixels. Use powers of two.',
      (context, width, height) => setPlayfield(context, width >> 3, height >> 3),
    ),
    bind(
      'void VDP.Config.setWindowPlaneSplitX(u8 rightSideWindow, u16 splitX)',
      'Shows the window in place of plane A to the left or right of a column.',
      ({ video }, isRight, x) => {
        video.registers.windowIsRight = isRight !== 0;
        video.registers.windowX = x;
      },
    ),
    bind(
      'void VDP.Config.setWindowPlaneSplitY(u8 bottomWindow, u16 splitY)',
      'Shows the window in place of plane A above or below a line.',
      ({ video }, isBelow, y) => {
        video.registers.windowIsBelow = isBelow !== 0;
        video.registers.windowY = y;
      },
    ),
    bind(
      'void VDP.Config.setPlaneWScrollOffset(u16 x, u8 y)',
      'Scrolls the window horizontally. `y` has no effect.',
      ({ video }, x) => {
        video.registers.windowScroll = x;
      },
    ),
    bind(
      'void VDP.Config.setRenderPlaneABehindW(bool renderPlaneABehindW)',
      'Lets plane A fill the screen, also behind the window.',
      ({ video }, isBehind) => {
        video.registers.planeABehindWindow = isBehind;
      },
    ),
  ],
};
