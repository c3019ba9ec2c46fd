/** Which layers of the three tile planes a frame has, and how each is scrolled. */
import { isEmpty } from '../../graphics/bitmap.js';
import type { Rectangle } from '../../machine/picture.js';
import type { Registers } from './registers.js';
import type { Vdp } from './vdp.js';

export const SCROLL_SETS = 4;
export const SCROLL_LINES = 256;
export const SCROLL_COLUMNS = 32;
/** A set holds the values of its lines, then those of its columns. */
export const SCROLL_SET_SIZE = SCROLL_LINES + SCROLL_COLUMNS;
export const MOST_CUSTOM_PLANES = 256;

const SCROLL_MASK = 0xfff;
const NOT_OVERRIDDEN = -1;
const NO_SCROLL_SET = 0xff;

/** In the order of their numbers in scripts. */
export const PLANE_NAMES = ['B', 'A', 'W'] as const;
export type PlaneName = (typeof PLANE_NAMES)[number];

/** The patterns of one plane that have, or lack, priority. The rectangle only clips. */
export interface PlaneLayer extends Rectangle {
  readonly kind: 'plane';
  readonly queue: number;
  readonly plane: PlaneName;
  readonly hasPriority: boolean;
  /** A number past the last set means no scrolling. */
  readonly scrollSet: number;
}

const DEFAULT_LAYERS = {
  B: { queue: 0x1000, scrollSet: 0 },
  A: { queue: 0x2000, scrollSet: 1 },
  W: { queue: 0x2200, scrollSet: NO_SCROLL_SET },
} as const;
const PRIORITY_QUEUE_STEP = 0x2000;

export class Planes {
  custom: PlaneLayer[] = [];
  readonly scrollOverrides = new Int16Array(SCROLL_SETS * SCROLL_SET_SIZE).fill(NOT_OVERRIDDEN);
  readonly #registers: Registers;

  constructor(registers: Registers) {
    this.#registers = registers;
  }

  /** False when the oldest had to make room. A repeated layer would paint the same pixels, so it counts once. */
  addCustom(layer: PlaneLayer): boolean {
    const twin = this.custom.findIndex(
      (other) => other.queue === layer.queue && other.hasPriority === layer.hasPriority && showSamePart(other, layer),
    );
    if (twin >= 0) this.custom.splice(twin, 1);
    if (this.custom.push(layer) <= MOST_CUSTOM_PLANES) return true;
    this.custom.shift();
    return false;
  }

  /** `index` counts through a set's lines and then its columns. */
  overrideScroll(set: number, index: number, value: number): void {
    this.scrollOverrides[set * SCROLL_SET_SIZE + index] = value & SCROLL_MASK;
  }

  reset(): void {
    this.custom = [];
    this.scrollOverrides.fill(NOT_OVERRIDDEN);
    this.#registers.disabledPlanes = 0;
  }

  /** Fills `values` with all sets. Sets 0 and 1 come from video memory, and sets 2 and 3 from them. */
  resolveScroll(vdp: Vdp, values: Int16Array): void {
    const { scrollTable, lineMask } = this.#registers;
    for (let set = 0; set < SCROLL_SETS; set++) {
      for (let index = 0; index < SCROLL_SET_SIZE; index++) {
        const at = set * SCROLL_SET_SIZE + index;
        let value = this.scrollOverrides[at];
        if (value < 0) {
          if (set >= 2) value = values[at - 2 * SCROLL_SET_SIZE];
          else if (index < SCROLL_LINES) value = ~vdp.readWord(scrollTable + (index & lineMask) * 4 + 2 - set * 2) + 1;
          else value = vdp.vsram[(index - SCROLL_LINES) * 2 + 1 - set];
        }
        values[at] = value & SCROLL_MASK;
      }
    }
  }

  defaultLayers(): PlaneLayer[] {
    const areas = planeAreas(this.#registers);
    const layers: PlaneLayer[] = [];
    for (const hasPriority of [false, true]) {
      for (const [plane, { x, y, width, height }] of areas) {
        const index = (plane === 'B' ? 0 : 1) + (hasPriority ? 2 : 0);
        if (this.#registers.disabledPlanes & (1 << index)) continue;
        const { scrollSet } = DEFAULT_LAYERS[plane];
        const queue = DEFAULT_LAYERS[plane].queue + (hasPriority ? PRIORITY_QUEUE_STEP : 0);
        layers.push({ kind: 'plane', queue, x, y, width, height, plane, hasPriority, scrollSet });
      }
    }
    return layers;
  }
}

export function showSamePart(first: PlaneLayer, second: PlaneLayer): boolean {
  return (
    first.plane === second.plane &&
    first.scrollSet === second.scrollSet &&
    first.x === second.x &&
    first.y === second.y &&
    first.width === second.width &&
    first.height === second.height
  );
}

/** Plane A has the corner that neither split gives to the window; the window has a full-width band and the rest. */
function planeAreas(registers: Registers): [PlaneName, Rectangle][] {
  const { screenWidth: width, screenHeight: height } = registers;
  const screen = { x: 0, y: 0, width, height };
  const across = split(width, registers.windowX, registers.windowIsRight);
  const down = split(height, registers.windowY, registers.windowIsBelow);
  const corner = { x: across.planeAt, y: down.planeAt, width: across.planeSize, height: down.planeSize };
  const band = { x: 0, y: down.windowAt, width, height: height - down.planeSize };
  const side = { ...corner, x: across.windowAt, width: width - across.planeSize };
  const areas: [PlaneName, Rectangle][] = [
    ['B', screen],
    ['A', registers.planeABehindWindow ? screen : corner],
    ['W', band],
    ['W', side],
  ];
  return areas.filter(([, area]) => !isEmpty(area));
}

function split(
  size: number,
  line: number,
  windowIsAfter: boolean,
): Record<'planeAt' | 'planeSize' | 'windowAt', number> {
  const at = Math.min(line, size);
  return windowIsAfter
    ? { planeAt: 0, planeSize: at, windowAt: at }
    : { planeAt: at, planeSize: size - at, windowAt: 0 };
}
