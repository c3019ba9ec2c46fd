// Each palette is four colours from light to dark, as red, green and blue from 0 to 31.

const BACKGROUND = {
  grass: ['26,28,20', '8,16,14', '4,11,12', '1,5,8'],
  earth: ['24,22,21', '18,17,18', '13,12,16', '1,5,8'],
  water: ['24,28,31', '8,16,14', '5,10,23', '2,5,15'],
  wood: ['31,29,15', '24,16,10', '16,8,8', '5,3,7'],
  stone: ['23,24,28', '14,15,21', '8,8,15', '2,2,7'],
  roof: ['26,14,14', '20,8,11', '13,5,10', '5,3,7'],
  sky: ['31,31,24', '11,10,22', '5,5,16', '1,1,5'],
  // The engine writes text in the last one.
  paper: ['31,30,26', '28,21,9', '11,10,22', '2,2,7'],
};

// A sprite's first colour is never seen.
const SPRITE = {
  red: ['0,0,0', '31,27,21', '30,7,6', '2,2,7'],
  violet: ['0,0,0', '30,28,27', '21,9,26', '2,2,7'],
  blue: ['0,0,0', '31,31,31', '8,16,30', '2,2,7'],
  green: ['0,0,0', '30,31,20', '14,29,6', '2,2,7'],
  gold: ['0,0,0', '31,31,20', '30,19,3', '2,2,7'],
  grey: ['0,0,0', '30,30,31', '20,21,25', '2,2,7'],
  unused: ['0,0,0', '0,0,0', '0,0,0', '0,0,0'],
  emote: ['0,0,0', '31,31,31', '30,7,6', '2,2,7'],
};

const numbered = (palettes) => Object.fromEntries(Object.keys(palettes).map((name, number) => [name, number]));

export const Palette = numbered(BACKGROUND);
export const SpritePalette = numbered(SPRITE);
export const PALETTES = { palette_night: Object.values(BACKGROUND), palette_sprites: Object.values(SPRITE) };
