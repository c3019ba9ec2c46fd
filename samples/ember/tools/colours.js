// Colour tells friend from foe even when a sprite is six pixels wide: the hero is orange, what hurts is pink, what
// helps is yellow or green, and the scenery is dark and cool.
export const INK = 0x140c24ff;
export const WHITE = 0xffffffff;
export const FLAME = { outer: 0xff5a14ff, middle: 0xffa81eff, core: 0xfff0a0ff, feet: 0xc42e10ff };
export const DANGER = { main: 0xff3ca6ff, dark: 0xb01c78ff, light: 0xffa8dcff };
export const GOLD = { main: 0xffe03cff, dark: 0xe8a018ff, light: 0xfffbd0ff };
export const GREEN = { main: 0x5cf05cff, dark: 0x24a848ff };
export const STONE = { main: 0xd8dcf0ff, dark: 0x8890b8ff };
export const RED = 0xf02c38ff;
