import { boundsOf, intersect } from '../../../graphics/bitmap.js';
import { hairlineCorners, lineCorners, rectangleCorners } from '../../../graphics/polygons.js';
import { api } from '../../api/declare.js';
import { codePointAt, fromByteString } from '../../vm/byte-text.js';
import { Abort, type Instance, type List, type Value, type Vector } from '../../vm/values.js';
import { DRAW_TAGS, type DrawOptions, FIRST_DRAW_TAG, readTags } from '../drawing/draw-tags.js';
import {
  cleanFactors,
  FIRST_SIZED_MODE,
  fromVirtual,
  fullscreenArea,
  SCALE_MODES,
  SIZED_MODES,
} from '../drawing/placement.js';
import type { World } from '../world.js';
import { counting } from './constants.js';
import { fontOf } from './fonts.js';
import { localize } from './lumps.js';

function paletteColour({ assets }: World, index: number): number {
  const pixel = assets.textures.palette?.[index & 255];
  if (pixel === undefined) throw new Abort("a colour of the palette needs a PLAYPAL; add the game's WAD with --mod");
  return ((pixel & 255) << 16) | (pixel & 0xff00ff00) | ((pixel >> 16) & 255);
}

function drawTexture(world: World, id: number, _animates: number, x: number, y: number, ...tags: Value[]): void {
  const options = readTags(tags);
  const texture = world.texture(id);
  if (texture) world.canvas.picture(id, texture, x, y, options);
  else world.canvas.polygons(id, [], 4, options);
}

function drawText(
  world: World,
  handle: Instance | null,
  colour: number,
  x: number,
  y: number,
  text: string,
  options: DrawOptions,
): void {
  if (!handle) throw new Abort('tried to draw text with a null font');
  world.canvas.text(handle.get<string>('fontName'), fontOf(world, handle), colour, x, y, text, options);
}

function drawString(
  world: World,
  font: Instance | null,
  colour: number,
  x: number,
  y: number,
  given: string,
  ...tags: Value[]
): void {
  const options = readTags(tags);
  const text = options.Localize ? localize(world, given) : given;
  let end = options.TextLen === undefined ? text.length : 0;
  while (end < Math.min(text.length, options.TextLen ?? 0)) [, end] = codePointAt(text, end);
  drawText(world, font, colour, x, y, fromByteString(text.slice(0, end)), options);
}

function drawCharacter(
  world: World,
  font: Instance | null,
  colour: number,
  x: number,
  y: number,
  code: number,
  ...tags: Value[]
): void {
  drawText(world, font, colour, x, y, code >= 32 && code <= 0x10ffff ? String.fromCodePoint(code) : '', readTags(tags));
}

function trianglesOf(shape: Instance | null, needsCoordinates: boolean): number[] {
  if (!shape) throw new Abort('tried to draw a null shape');
  const [points, coordinates, indices, matrix] = ['points', 'coordinates', 'indices', 'matrix'].map(
    (field) => shape.get<List<number>>(field).values,
  );
  if (needsCoordinates && points.length !== coordinates.length) {
    throw new Abort(`this shape has ${points.length / 2} vertices but ${coordinates.length / 2} texture coordinates`);
  }
  const [xx = 1, xy = 0, yx = 0, yy = 1, right = 0, down = 0] = matrix;
  return indices.flatMap((index) => {
    const [x, y] = [points[index * 2], points[index * 2 + 1]];
    if (x === undefined)
      throw new Abort(`a triangle of this shape uses vertex ${index}, but there are ${points.length / 2}`);
    return [
      xx * x + xy * y + right,
      yx * x + yy * y + down,
      coordinates[index * 2] ?? 0,
      coordinates[index * 2 + 1] ?? 0,
    ];
  });
}

function drawShape(world: World, id: number, _animates: number, shape: Instance | null, ...tags: Value[]): void {
  const corners = trianglesOf(shape, true);
  world.canvas.polygons(id, world.texture(id) ? corners : [], 3, readTags(tags));
}

function clear(
  world: World,
  left: number,
  top: number,
  right: number,
  bottom: number,
  colour: number,
  index: number,
): void {
  const corners = rectangleCorners(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
  world.canvas.fill(corners, index >= 0 && colour === 0 ? paletteColour(world, index) : colour, 1);
}

function dim(
  { canvas }: World,
  colour: number,
  amount: number,
  x: number,
  y: number,
  width: number,
  height: number,
  style: number,
): void {
  canvas.fill(
    rectangleCorners(x, y, Math.max(0, width), Math.max(0, height)),
    colour,
    Math.max(0, Math.min(1, amount)),
    style,
  );
}

function toReal(
  { canvas }: World,
  [x, y]: Vector,
  [width, height]: Vector,
  virtual: Vector,
  isAtBottom: number,
  keepsAspect: number,
): Vector[] {
  const box = fromVirtual(
    { x, y, width, height },
    { width: virtual[0], height: virtual[1] },
    canvas.size,
    isAtBottom !== 0,
    !keepsAspect,
  );
  return [
    [box.x, box.y],
    [box.width, box.height],
  ];
}

function clipRectangle({ canvas }: World): number[] {
  const { x, y, width, height } = canvas.state.clip ?? { x: 0, y: 0, width: -1, height: -1 };
  return [x, y, width, height];
}

function fullscreenRectangle({ canvas }: World, width: number, height: number, mode: number): number[] {
  const area = fullscreenArea({ width, height }, mode, canvas.size);
  return [area.x, area.y, area.width, area.height];
}

function setOffset({ canvas }: World, x: number, y: number): Vector {
  const old = canvas.state.offset;
  canvas.state.offset = [x || 0, y || 0];
  return [...old];
}

export const screen = api<World>('Drawing: the screen')`
  /// Draw calls end in pairs of one of these and its value.
  enum DrawTextureTags { TAG_DONE = 0, TAG_END = 0, ${counting('DTA_', DRAW_TAGS, FIRST_DRAW_TAG)} }
  enum EScaleMode { ${counting('FSMode_', SCALE_MODES)}, ${counting(
    'FSMode_',
    SIZED_MODES.map(([name]) => name),
    FIRST_SIZED_MODE,
  )} }
  enum EMonospacing { ${counting('Mono_', 'Off CellLeft CellCenter CellRight')} }

  /// Drawing works in \`RenderUnderlay\`, \`RenderOverlay\` and a menu's \`Drawer\`, and aborts anywhere else.
  struct Screen {
    static int GetWidth() const ${({ canvas }) => canvas.size.width}
    static int GetHeight() const ${({ canvas }) => canvas.size.height}
    static double GetAspectRatio() { return double(GetWidth()) / GetHeight(); }
    /// The whole screen.
    static int, int, int, int GetViewWindow() { return 0, 0, GetWidth(), GetHeight(); }
    /// Needs a PLAYPAL.
    static Color PaletteColor(int index) const ${paletteColour}

    static double GetTextureWidth(TextureID texture, bool animated = false) { return TexMan.GetScaledSize(texture).x; }
    static double GetTextureHeight(TextureID texture, bool animated = false) { return TexMan.GetScaledSize(texture).y; }
    static double GetTextureLeftOffset(TextureID texture, bool animated = false) { return TexMan.GetScaledOffset(texture).x; }
    static double GetTextureTopOffset(TextureID texture, bool animated = false) { return TexMan.GetScaledOffset(texture).y; }

    /// Textures are not animated.
    static vararg void DrawTexture(TextureID tex, bool animate, double x, double y, ...) ${drawTexture}
    static vararg void DrawText(Font font, int normalcolor, double x, double y, String text, ...) ${drawString}
    static vararg void DrawChar(Font font, int normalcolor, double x, double y, int character, ...) ${drawCharacter}
    static vararg void DrawShape(TextureID tex, bool animate, Shape2D s, ...) ${drawShape}
    static vararg void DrawShapeFill(Color col, double amount, Shape2D s, ...) ${(
      { canvas },
      colour: number,
      alpha: number,
      shape: Instance | null,
      ...tags: Value[]
    ) => canvas.fill(trianglesOf(shape, false), colour, alpha, readTags(tags).LegacyRenderStyle, 3)}
    /// Fills a rectangle.
    static void Clear(int left, int top, int right, int bottom, Color color, int palcolor = -1) ${clear}
    /// Covers a rectangle with a translucent colour.
    static void Dim(Color col, double amount, int x, int y, int w, int h, int style = STYLE_Translucent) ${dim}
    static void DrawLine(double x0, double y0, double x1, double y1, Color color, int alpha = 255) ${(
      { canvas },
      x0: number,
      y0: number,
      x1: number,
      y1: number,
      colour: number,
      alpha: number,
    ) => canvas.fill(hairlineCorners(x0, y0, x1, y1), colour, alpha / 255)}
    static void DrawThickLine(double x0, double y0, double x1, double y1, double thickness, Color color, int alpha = 255) ${(
      { canvas },
      x0: number,
      y0: number,
      x1: number,
      y1: number,
      thickness: number,
      colour: number,
      alpha: number,
    ) => canvas.fill(lineCorners(x0, y0, x1, y1, thickness), colour, alpha / 255)}

    /// An outline just inside a rectangle.
    static void DrawLineFrame(Color color, int x0, int y0, int w, int h, int thickness = 1) {
      Clear(x0, y0, x0 + w, y0 + thickness, color);
      Clear(x0, y0 + h - thickness, x0 + w, y0 + h, color);
      Clear(x0, y0, x0 + thickness, y0 + h, color);
      Clear(x0 + w - thickness, y0, x0 + w, y0 + h, color);
    }

    /// A border around a rectangle, from the game's \`BRDR_\` pictures. Without them it is a plain grey one.
    static void DrawFrame(int x, int y, int w, int h) {
      if (!TexMan.CheckForTexture("BRDR_T").IsValid()) {
        DrawLineFrame(Color(96, 96, 96), x - 3, y - 3, w + 6, h + 6, 3);
        return;
      }
      DrawBorder("BRDR_T", x, y - 8, w, 8);
      DrawBorder("BRDR_B", x, y + h, w, 8);
      DrawBorder("BRDR_L", x - 8, y, 8, h);
      DrawBorder("BRDR_R", x + w, y, 8, h);
      DrawBorder("BRDR_TL", x - 8, y - 8, 8, 8);
      DrawBorder("BRDR_TR", x + w, y - 8, 8, 8);
      DrawBorder("BRDR_BL", x - 8, y + h, 8, 8);
      DrawBorder("BRDR_BR", x + w, y + h, 8, 8);
    }

    hidden static void DrawBorder(String picture, int x, int y, int w, int h) {
      let texture = TexMan.CheckForTexture(picture);
      Vector2 size = TexMan.GetScaledSize(texture);
      DrawTexture(texture, false, x, y, DTA_DestWidthF, w == 8 ? size.x : w, DTA_DestHeightF, h == 8 ? size.y : h);
    }

    /// The position and size on the screen of a box on a virtual screen of \`vsize\`.
    static Vector2, Vector2 VirtualToRealCoords(Vector2 pos, Vector2 size, Vector2 vsize, bool vbottom = false, bool handleaspect = true) const ${toReal}
    static double, double, double, double GetFullscreenRect(double vwidth, double vheight, int fsmode) const ${fullscreenRectangle}
    /// Lasts until it is cleared or the frame ends.
    static void SetClipRect(int x, int y, int w, int h) ${(
      { canvas },
      x: number,
      y: number,
      width: number,
      height: number,
    ) => {
      canvas.state.clip = intersect({ x, y, width, height }, boundsOf(canvas.size));
    }}
    static void ClearClipRect() ${({ canvas }) => void (canvas.state.clip = null)}
    /// Its width and height are -1 when there is none.
    static int, int, int, int GetClipRect() const ${clipRectangle}
    /// Moves all that is drawn from now on, and gives the offset before.
    static Vector2 SetOffset(double x, double y) ${setOffset}
    native static void EnableStencil(bool on);
    native static void SetStencil(int offs, int op, int flags = -1);
    native static void ClearStencil();
    native static void SetTransform(Shape2DTransform transform);
    native static void ClearTransform();

    hidden static int, int CleanFactors() ${({ canvas }) => cleanFactors(canvas.size)}

    hidden static void UpdateCleanFactors() {
      [CleanXFac, CleanXFac_1] = CleanFactors();
      CleanYFac = CleanXFac;
      CleanYFac_1 = CleanXFac_1;
      CleanWidth = GetWidth() / CleanXFac;
      CleanHeight = GetHeight() / CleanYFac;
      CleanWidth_1 = GetWidth() / CleanXFac_1;
      CleanHeight_1 = GetHeight() / CleanYFac_1;
    }
  }

  /// Triangles with a texture on them.
  class Shape2D {
    enum EClearWhich { C_Verts = 1, C_Coords = 2, C_Indices = 4 }
    hidden Array<double> points, coordinates, matrix;
    hidden Array<int> indices;

    void Clear(int which = C_Verts | C_Coords | C_Indices) {
      if (which & C_Verts) points.Clear();
      if (which & C_Coords) coordinates.Clear();
      if (which & C_Indices) indices.Clear();
    }

    /// In pixels of the screen.
    void PushVertex(Vector2 v) { points.Push(v.x); points.Push(v.y); }
    /// Where 1 is the texture's size.
    void PushCoord(Vector2 c) { coordinates.Push(c.x); coordinates.Push(c.y); }
    void PushTriangle(int a, int b, int c) { indices.Push(a); indices.Push(b); indices.Push(c); }
    /// Takes a copy.
    void SetTransform(Shape2DTransform transform) { matrix.Copy(transform.matrix); }
  }

  /// Steps that move a shape's vertices, each after the one before.
  class Shape2DTransform {
    hidden Array<double> matrix;

    void Clear() { matrix.Clear(); }
    void Rotate(double angle) { Then(cos(angle), -sin(angle), sin(angle), cos(angle), 0, 0); }
    void Scale(Vector2 scaleVec) { Then(scaleVec.x, 0, 0, scaleVec.y, 0, 0); }
    void Translate(Vector2 translateVec) { Then(1, 0, 0, 1, translateVec.x, translateVec.y); }

    void From2D(double m00, double m01, double m10, double m11, double vx, double vy) {
      matrix.Resize(6);
      matrix[0] = m00; matrix[1] = m01; matrix[2] = m10; matrix[3] = m11; matrix[4] = vx; matrix[5] = vy;
    }

    hidden void Then(double xx, double xy, double yx, double yy, double right, double down) {
      if (matrix.Size() == 0) From2D(1, 0, 0, 1, 0, 0);
      From2D(
        xx * matrix[0] + xy * matrix[2], xx * matrix[1] + xy * matrix[3], yx * matrix[0] + yy * matrix[2], yx * matrix[1] + yy * matrix[3],
        xx * matrix[4] + xy * matrix[5] + right, yx * matrix[4] + yy * matrix[5] + down);
    }
  }

  extend struct Globals {
    /// Whole factors by which art for 320x200 fits the screen, and the screen's size in such pixels.
    readonly int CleanXFac, CleanYFac, CleanWidth, CleanHeight;
    /// The same for option menus.
    readonly int CleanXFac_1, CleanYFac_1, CleanWidth_1, CleanHeight_1;
  }`;
