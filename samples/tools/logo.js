import { Canvas } from './canvas.js';
import { below, moved, stroke, union } from './shapes.js';

// Each letter is a few lines through points "x,y" on a grid that is 4 wide and 8 high.
const LETTERS = {
  B: ['0,4 2.8,4 3.7,3 3.7,1 2.8,0 0,0 0,8 3,8 4,7 4,5 2.8,4'],
  E: ['4,0 0,0 0,8 4,8', '0,4 3,4'],
  M: ['-0.2,8 -0.2,0 2,4.4 4.2,0 4.2,8'],
  P: ['0,8 0,0 3,0 4,1 4,3.6 3,4.6 0,4.6'],
  R: ['0,8 0,0 3,0 4,1 4,3.4 3,4.4 0,4.4', '2,4.4 4,8'],
  S: ['4,0 1,0 0,1 0,3 1,4 3,4 4,5 4,7 3,8 0,8'],
  U: ['0,0 0,7 1,8 3,8 4,7 4,0'],
};
const MARGIN = 8;

/** Fat capitals in horizontal bands of colour, top first, on a dark edge. */
export function drawLogo(word, { letterWidth, letterHeight, weight, bands, edge }) {
  const advance = letterWidth + weight + 7;
  const inset = MARGIN + weight / 2;
  const strokes = word.split('').flatMap((letter, position) =>
    LETTERS[letter].map((line) => {
      const points = line.split(' ').map((point) => {
        const [x, y] = point.split(',').map(Number);
        return [inset + position * advance + (x * letterWidth) / 4, inset + (y * letterHeight) / 8];
      });
      return stroke(weight, ...points);
    }),
  );
  const letters = union(...strokes);
  const canvas = new Canvas(word.length * advance - 7 + 2 * MARGIN, letterHeight + weight + 2 * MARGIN);
  canvas.fill(letters, bands[0]);
  bands.forEach((colour, band) => {
    const top = MARGIN + (band * (letterHeight + weight)) / bands.length;
    canvas.shade(
      below((x) => top + 2 * Math.sin(x / 7 + band * 2) - (band === 0 ? MARGIN : 0)),
      colour,
    );
  });
  canvas.fill((x, y) => moved(letters, 0, 4)(x, y) && !letters(x, y), edge);
  return canvas.outline(edge, 3);
}
