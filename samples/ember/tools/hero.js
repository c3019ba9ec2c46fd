import { Canvas } from '../../tools/canvas.js';
import { frames, standing } from '../../tools/formats.js';
import { ellipse, rectangle, stroke, union } from '../../tools/shapes.js';
import { INK, WHITE } from './colours.js';

/** A round body that tapers to a tip, `lean` pixels off centre and waving with `phase`. */
export function flame(centreX, centreY, radius, height, lean, phase) {
  const tongue = (x, y) => {
    const rise = (centreY - y) / height;
    if (rise < 0 || rise > 1) return false;
    const middle = centreX + lean * rise ** 2 + 0.2 * radius * rise * Math.sin(rise * 5 - phase);
    return Math.abs(x - middle) <= radius * Math.cos((rise * Math.PI) / 2) ** 1.3;
  };
  return union(ellipse(centreX, centreY, radius, radius * 0.9), tongue);
}

export function paintFire(canvas, colours, { x, y, radius, height, lean = 0, phase }) {
  return canvas
    .fill(flame(x, y, radius, height, lean, phase), colours.outer)
    .fill(flame(x + radius * 0.08, y + 1, radius * 0.78, height * 0.72, lean * 0.6, phase + 1), colours.middle)
    .fill(flame(x + radius * 0.16, y + 2, radius * 0.55, height * 0.42, lean * 0.3, phase + 2), colours.core);
}

function drawHero(colours, { phase, lean = 0, bob = 0, stride = 0, lift = [0, 0], height = 28, hurt = false }) {
  const canvas = new Canvas(44, 52);
  const y = 33 - bob;
  canvas.fill(ellipse(15 + stride, 48 - lift[0], 6, 3.5), colours.feet);
  paintFire(canvas, colours, { x: 22, y, radius: 16, height, lean, phase });
  canvas.fill(ellipse(29 - stride, 48 - lift[1], 6, 3.5), colours.feet);
  for (const x of [21, 31]) {
    if (hurt) {
      canvas.fill(union(stroke(2.5, [x - 3, y - 4], [x + 3, y + 3]), stroke(2.5, [x + 3, y - 4], [x - 3, y + 3])), INK);
    } else {
      canvas.fill(ellipse(x, y - 1, 2.7, 5.5), INK).fill(rectangle(x - 1, y - 5, 2, 3), WHITE);
    }
  }
  return standing(canvas.fill(ellipse(26, y + 8, 2.5, hurt ? 2.5 : 1.2), colours.feet).outline(INK));
}

const RUN_POSES = [
  { stride: -4, bob: 0, lift: [1, 1] },
  { stride: 4, bob: 3, lift: [4, 0] },
  { stride: 13, bob: 0, lift: [0, 1] },
  { stride: 5, bob: 3, lift: [0, 4] },
];

export function heroSprites(colours) {
  const quarter = Math.PI / 2;
  return {
    ...frames('hero_stand', 4, (n) => drawHero(colours, { phase: n * quarter, bob: n >> 1 })),
    ...frames('hero_run', 4, (n) => drawHero(colours, { phase: n * quarter, lean: -12, ...RUN_POSES[n] })),
    hero_rise: drawHero(colours, { phase: 1, lean: -8, bob: 3, height: 23, stride: 3, lift: [0, 2] }),
    hero_fall: drawHero(colours, { phase: 3, lean: -3, height: 32, stride: -4, lift: [5, 5] }),
    hero_hurt: drawHero(colours, { phase: 0, lean: 6, height: 20, stride: -5, lift: [6, 6], hurt: true }),
  };
}
