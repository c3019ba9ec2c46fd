import { api } from '../../api/declare.js';
import { USE_TYPES } from '../../package/composites.js';
import { INVALID_TEXTURE, NO_TEXTURE, type Texture } from '../../package/textures.js';
import { fromByteString, toByteString } from '../../vm/byte-text.js';
import { spriteName } from '../../vm/sprite-ids.js';
import { Abort } from '../../vm/values.js';
import type { World } from '../world.js';
import { bits, counting } from './constants.js';

const TRY_ANY = 1;
const SHORT_NAME_ONLY = 16;

function find(world: World, name: string, useType: number, flags: number): number {
  if (useType === USE_TYPES.none) return NO_TEXTURE;
  if (flags & SHORT_NAME_ONLY && /[./]/.test(name)) return INVALID_TEXTURE;
  return world.findTexture(fromByteString(name), useType, (flags & TRY_ANY) !== 0);
}

function measured(world: World, id: number): Texture | undefined {
  if (id >= world.assets.textures.count && world.textureName(id) !== '') {
    throw new Abort(`the size of the texture ${world.textureName(id)} is unknown; add the WAD that has it with --mod`);
  }
  return world.texture(id);
}

function sizeOf(world: World, id: number): number[] {
  const texture = measured(world, id);
  return texture ? [texture.width, texture.height] : [-1, -1];
}

function offsetOf(world: World, id: number): number[] {
  const texture = measured(world, id);
  return texture ? [texture.left, texture.top] : [-1, -1];
}

function realHeight(world: World, id: number): number {
  const texture = measured(world, id);
  if (!texture) return -1;
  const { pixels, width, height } = texture.image;
  return ((Math.floor(pixels.findLastIndex((pixel) => pixel >>> 24 !== 0) / width) + 1) * texture.height) / height;
}

function spriteTexture({ assets }: World, sprite: number, frame: number, rotation: number): [number, boolean] {
  const view = assets.textures.spriteView(spriteName(sprite), frame, rotation);
  return [view?.texture ?? NO_TEXTURE, view?.isMirrored ?? false];
}

export const textures = api<World>('Drawing: textures')`
  struct TexMan {
    enum EUseTypes {
      ${counting('Type_', 'Any Wall Flat Sprite WallPatch Build SkinSprite Decal MiscPatch FontChar Override Autopage SkinGraphic Null FirstDefined')}
    }
    enum EFlags { ${bits('', 'TryAny Overridable ReturnFirst AllowSkins ShortNameOnly DontCreate Localize ForceLookup NoAlias')} }
    enum ETexReplaceFlags { ${bits('NOT_', 'BOTTOM MIDDLE TOP FLOOR CEILING')}, NOT_WALL = 7, NOT_FLAT = 24 }

    /// By short name or by path. When there is none, the result fails \`Exists()\`.
    static TextureID CheckForTexture(String name, int usetype = Type_Any, int flags = TryAny) const ${find}
    static String GetName(TextureID tex) const ${(world, id: number) => toByteString(world.textureName(id))}
    /// The sizes and offsets are -1 for what is no texture.
    static int, int GetSize(TextureID tex) const ${(world, id: number) => sizeOf(world, id).map(Math.round)}
    static Vector2 GetScaledSize(TextureID tex) const ${sizeOf}
    static Vector2 GetScaledOffset(TextureID tex) const ${offsetOf}
    /// Without the transparent rows at its bottom.
    static int CheckRealHeight(TextureID tex) const ${realHeight}
    /// On the level's walls, floors and ceilings, except where \`flags\` say.
    static void ReplaceTextures(String from, String to, int flags) { Level.ReplaceTextures(from, to, flags); }
    native static void SetCameraToTexture(Actor viewpoint, String texture, double fov);

    hidden static TextureID, bool SpriteTexture(int sprite, int frame, int rotation) const ${spriteTexture}
  }`;
