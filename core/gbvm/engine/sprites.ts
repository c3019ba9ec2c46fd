/** Fills the table of hardware sprites: the emote, the player, the other actors, then projectiles. */
import { nearTo } from '../data/layout.js';
import { ActorFlag, METASPRITE, METASPRITE_END, SCREEN_HEIGHT, SPRITE_SHEET, type Actor } from '../data/records.js';
import { signedByte } from '../vm/maths.js';
import type { Engine } from './engine.js';

const EMOTE_BOUNCE = [2, 1, 0, -1, -2, -3, -4, -5, -6, -5, -4, -3, -2, -1, 0];
const EMOTE_PALETTE = 7;
/** More than the hardware can show of one sprite. */
const MOST_PIECES = 40;

export function placeActors(engine: Engine): void {
  const { ram, video, shown } = engine;
  video.clearSprites();
  const emoting: Actor | undefined = ram.emoteActor ? ram.actors[ram.emoteActor - 1] : undefined;
  if (emoting) placeEmote(engine, emoting);
  // A grey screen cannot put the overlay in front, so the engine leaves out the actors behind a menu at the side.
  const { overlayX, overlayY } = shown.registers;
  const isCovering = !ram.isCgb && !ram.showActorsOnOverlay && overlayX > 0 && overlayY < SCREEN_HEIGHT;
  for (const actor of engine.active) {
    const { flags, pos } = actor;
    if (flags & (ActorFlag.hidden | ActorFlag.disabled)) continue;
    const x = ((pos.x >> 5) - (flags & ActorFlag.pinned ? 0 : ram.drawScrollX)) & 0xff;
    const y = ((pos.y >> 5) - (flags & ActorFlag.pinned ? 0 : ram.drawScrollY)) & 0xff;
    if (!(isCovering && x + 1 > overlayX && y - 8 > overlayY))
      placePieces(engine, actor.sprite, actor.frame, actor.baseTile, x, y);
  }
}

export function placeProjectiles(engine: Engine): void {
  const { ram } = engine;
  for (const { def, frame, pos } of ram.projectiles.slice(0, ram.projectileCount)) {
    placePieces(
      engine,
      def.sprite,
      frame,
      def.baseTile,
      (pos.x >> 5) - ram.drawScrollX,
      (pos.y >> 5) - ram.drawScrollY,
    );
  }
}

function placeEmote({ ram, rom, video }: Engine, { sprite, pos }: Actor): void {
  const origin = sprite + SPRITE_SHEET.offsets.emoteOrigin;
  const x = (pos.x >> 5) - ram.scrollX + signedByte(rom.byte(origin)) + 8;
  const y = (pos.y >> 5) - ram.scrollY + signedByte(rom.byte(origin + 1)) + 8 + (EMOTE_BOUNCE[ram.emoteTimer] ?? 0);
  for (let row = 0; row < (video.registers.hasTallSprites ? 1 : 2); row++) {
    video.addSprite(x, y + 8 * row, ram.allocatedSpriteTiles + row, EMOTE_PALETTE);
    video.addSprite(x + 8, y + 8 * row, ram.allocatedSpriteTiles + 2 + row, EMOTE_PALETTE);
  }
}

/** Each piece lies at an offset from the one before. */
function placePieces(
  { rom, video }: Engine,
  sheet: number,
  frame: number,
  baseTile: number,
  left: number,
  top: number,
): void {
  if (frame >= rom.byte(sheet + SPRITE_SHEET.offsets.nMetasprites)) return;
  const frames = nearTo(sheet, rom.word(sheet + SPRITE_SHEET.offsets.metasprites));
  let piece = nearTo(sheet, rom.word(frames + 2 * frame));
  let [x, y] = [left, top];
  for (let count = 0; count < MOST_PIECES && rom.byte(piece) !== METASPRITE_END; count++, piece += METASPRITE.size) {
    y += rom.byte(piece);
    x += rom.byte(piece + 1);
    video.addSprite(x, y, baseTile + rom.byte(piece + 2), rom.byte(piece + 3));
  }
}
