import { decodeRomSprite, romSpriteKey, type RomSpriteSource } from '../video/rom-sprite-decoder.js';
import { ROM_SPRITE_BYTES } from '../video/rom-sprites.js';
import type { BindingGroup } from './binding.js';
import { bind, INERT, type VideoContext } from './video-context.js';

const WORDS_PER_PATTERN = 16;

function setUp(
  context: VideoContext,
  encoding: RomSpriteSource['encoding'],
  patterns: number,
  table: number,
  mappings: number,
  frame: number,
  entryOffset = 0,
): bigint {
  const source = { encoding, patterns, table, mappings, frame, entryOffset };
  const key = romSpriteKey(source);
  if (context.video.sprite(key)) return key;
  const { romSprites } = context.video;
  const sprite = decodeRomSprite(context.memory, source, romSprites.room, (text) => context.warn(text));
  if (sprite) romSprites.add(key, sprite);
  else context.warn(`there is no room for another ROM sprite; together they may take ${ROM_SPRITE_BYTES >> 20} MiB`);
  return key;
}

export const ROM_SPRITE_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Sprites from ROM',
  bindings: [
    bind(
      'u64 Renderer.setupCustomUncompressedSprite(u32 sourceBase, u16 words, u32 mappingOffset, u8 animationSprite, u8 atex)',
      'Builds a palette sprite from plain patterns and one frame of a mapping table, once, and gives its key. `atex` has no effect.',
      (context, patterns, words, mappings, frame) =>
        setUp(context, 'uncompressed', patterns, Math.floor(words / WORDS_PER_PATTERN), mappings, frame),
    ),
    bind(
      'u64 Renderer.setupCustomCharacterSprite(u32 sourceBase, u32 tableAddress, u32 mappingOffset, u8 animationSprite, u8 atex)',
      "The same with the frame's patterns listed in a table, in the format for characters.",
      (context, patterns, table, mappings, frame) => setUp(context, 'character', patterns, table, mappings, frame),
    ),
    bind(
      'u64 Renderer.setupCustomObjectSprite(u32 sourceBase, u32 tableAddress, u32 mappingOffset, u8 animationSprite, u8 atex)',
      "The same with the frame's patterns listed in a table, in the format for objects.",
      (context, patterns, table, mappings, frame) => setUp(context, 'object', patterns, table, mappings, frame),
    ),
    bind(
      'u64 Renderer.setupKosinskiCompressedSprite(u32 sourceBase, u32 mappingOffset, u8 animationSprite, u8 atex)',
      'The same with patterns in Kosinski modules.',
      (context, patterns, mappings, frame) => setUp(context, 'kosinski', patterns, 0, mappings, frame),
    ),
    bind(
      'u64 Renderer.setupKosinskiCompressedSprite(u32 sourceBase, u32 mappingOffset, u8 animationSprite, u8 atex, s16 indexOffset)',
      "The same, taking `indexOffset` off each piece's name entry.",
      (context, patterns, mappings, frame, _atex, offset) =>
        setUp(context, 'kosinski', patterns, 0, mappings, frame, offset),
    ),
    bind(
      'void Renderer.extractCustomSprite(u64 key, string categoryName, u8 spriteNumber, u8 atex)',
      'In the original, writes a palette sprite to disk.',
      (context) => context.unsupported('Renderer.extractCustomSprite writes no file'),
      INERT,
    ),
  ],
};
