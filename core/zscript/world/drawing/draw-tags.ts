/** The pairs of tag and value that end a draw call. */
import { Abort, type Value } from '../../vm/values.js';
import { type Look, PLAIN_LOOK, RENDER_STYLES, styleNumber } from './items.js';

/** In the order of their numbers. */
// prettier-ignore
export const DRAW_TAGS = [
  'Base', 'DestWidth', 'DestHeight', 'Alpha', 'FillColor', 'TranslationIndex', 'AlphaChannel', 'Clean', '320x200',
  'Bottom320x200', 'CleanNoMove', 'CleanNoMove_1', 'FlipX', 'ShadowColor', 'ShadowAlpha', 'Shadow', 'VirtualWidth',
  'VirtualHeight', 'TopOffset', 'LeftOffset', 'CenterOffset', 'CenterBottomOffset', 'WindowLeft', 'WindowRight',
  'ClipTop', 'ClipBottom', 'ClipLeft', 'ClipRight', 'Masked', 'HUDRules', 'HUDRulesC', 'KeepRatio', 'RenderStyle',
  'ColorOverlay', 'Internal1', 'Internal2', 'Desaturate', 'Fullscreen', 'DestWidthF', 'DestHeightF', 'TopOffsetF',
  'LeftOffsetF', 'VirtualWidthF', 'VirtualHeightF', 'WindowLeftF', 'WindowRightF', 'TextLen', 'CellX', 'CellY', 'Color',
  'FlipY', 'SrcX', 'SrcY', 'SrcWidth', 'SrcHeight', 'LegacyRenderStyle', 'Internal3', 'Spacing', 'Monospace',
  'FullscreenEx', 'FullscreenScale', 'ScaleX', 'ScaleY', 'ViewportX', 'ViewportY', 'ViewportWidth', 'ViewportHeight',
  'CenterOffsetRel', 'TopLeft', 'Pin', 'Rotate', 'FlipOffsets', 'Indexed', 'CleanTop', 'NoOffset', 'Localize',
] as const;

export const FIRST_DRAW_TAG = (1 << 30) + 5000;

export type DrawTag = (typeof DRAW_TAGS)[number];

/** A tag that has a twin for fractions, such as `DestWidthF`, is kept under its plain name. */
export type DrawOptions = Partial<Record<DrawTag, number>>;

/** They take nothing but zero. */
export const UNSUPPORTED_TAGS: readonly DrawTag[] = [
  'TranslationIndex',
  'RenderStyle',
  'Indexed',
  'Internal1',
  'Internal2',
  'Internal3',
];

const PLAIN_NAMES = DRAW_TAGS.map((tag) => tag.replace(/(?<=[a-z])F$/, '') as DrawTag);

export function readTags(pairs: readonly Value[]): DrawOptions {
  const options: DrawOptions = {};
  for (let at = 0; at < pairs.length && pairs[at] !== 0; at += 2) {
    const [number, value] = [pairs[at], pairs[at + 1]];
    const tag = typeof number === 'number' ? PLAIN_NAMES[number - FIRST_DRAW_TAG] : undefined;
    if (tag === undefined) throw new Abort(`argument ${at + 1} of the tags of this draw call is not a DTA_ tag`);
    if (typeof value !== 'number') throw new Abort(`DTA_${tag} must be followed by a number`);
    if (value !== 0 && UNSUPPORTED_TAGS.includes(tag)) throw new Abort(`DTA_${tag} is not supported by halfblock`);
    options[tag] = value;
  }
  return options;
}

export function checkedStyle(style: number): number {
  if (RENDER_STYLES[style] === undefined) throw new Abort(`render style ${style} is not supported by halfblock`);
  return style;
}

export function lookOf(options: DrawOptions): Look {
  const { Alpha = 1, FillColor = -1, Color = -1, ColorOverlay = 0, Desaturate = 0 } = options;
  const isFilled = (FillColor | 0) !== -1;
  const usual = isFilled ? styleNumber(options.AlphaChannel ? 'Shaded' : 'Stencil') : PLAIN_LOOK.style;
  return {
    style: checkedStyle(options.LegacyRenderStyle ?? usual),
    alpha: Math.min(1, Alpha),
    fill: isFilled ? FillColor | 0 : 0,
    multiplier: Color | 0,
    overlay: ColorOverlay | 0,
    desaturation: Desaturate,
  };
}
