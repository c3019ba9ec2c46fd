import { textWidth } from '../../graphics/text-layout.js';
import { LONGEST_FONT_KEY, LONGEST_TEXT } from '../video/items.js';
import type { BindingGroup } from './binding.js';
import { addItem, bind, READ_ONLY, type VideoContext } from './video-context.js';

const PARAMETERS =
  'string fontKey, s32 px, s32 py, string text, u32 tintColor, u8 alignment, s8 spacing, u16 renderQueue, bool useWorldSpace';

function drawText(
  context: VideoContext,
  font: string,
  x: number,
  y: number,
  text: string,
  colour: number,
  alignment: number,
  spacing: number,
  queue: number,
  inWorld: boolean,
  usesGlobalTint = false,
): void {
  if (font.length > LONGEST_FONT_KEY) return context.warn(`a font key may have ${LONGEST_FONT_KEY} characters`);
  if (text.length > LONGEST_TEXT) {
    context.warn(`Renderer.drawText shows the first ${LONGEST_TEXT} characters of a text`);
    text = text.slice(0, LONGEST_TEXT);
  }
  if (alignment < 1 || alignment > 9) {
    context.warn(`a text's alignment must be from 1 to 9, but is ${alignment}`);
    alignment = 1;
  }
  const { problem } = context.video.fonts.find(font);
  if (problem) context.warn(problem);
  context.video.drawnFonts.expect(font);
  addItem(context, { kind: 'text', queue, x, y, font, text, colour, alignment, spacing, usesGlobalTint }, inWorld);
}

function measureText({ video }: VideoContext, key: string, text: string): number {
  const font = video.drawnFonts.exists(key) ? video.fonts.find(key).plain : undefined;
  return font ? textWidth(font, text) : 0;
}

export const TEXT_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Text',
  bindings: [
    bind(
      `void Renderer.drawText(${PARAMETERS})`,
      'Draws text in a 0xRRGGBBAA colour. Alignments 1 to 9 anchor it, row by row from its top left to its bottom right.',
      drawText,
    ),
    bind(
      `void Renderer.drawText(${PARAMETERS}, bool useGlobalComponentTint)`,
      'The same, optionally under the global tint.',
      drawText,
    ),
    bind(
      's32 Renderer.getTextWidth(string fontKey, string text)',
      'The width of the widest line in pixels. A key with effects gives 0 until a frame has shown it.',
      measureText,
      READ_ONLY,
    ),
  ],
};
