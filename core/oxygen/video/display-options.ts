/** Settings of the picture that no script can observe. */
import type { DisplayOption } from '../../machine/abilities.js';
import { type Item, SpriteFlag } from './items.js';
import { PRIORITY } from './patterns.js';
import type { PlaneLayer } from './planes.js';

const LAYERS = [
  ['plane-b', 'Plane B'],
  ['plane-a', 'Planes A and W'],
  ['vdp-sprites', 'VDP sprites'],
  ['sprites', 'Custom sprites'],
] as const;

export class DisplayOptions {
  /** The layers without priority, and then the same with it. */
  readonly #layers: DisplayOption[] = [false, true].flatMap((hasPriority) =>
    LAYERS.map(([name, summary]) => ({
      name: hasPriority ? `${name}-priority` : name,
      summary: `${summary} ${hasPriority ? 'with' : 'without'} priority`,
      group: 'layer',
      values: ['on', 'off'],
      value: 'on',
    })),
  );

  readonly #blur: DisplayOption = {
    name: 'blur',
    summary: 'Blur of the background',
    group: 'effect',
    values: ['0', '1', '2', '3', '4'],
    value: '0',
  };

  readonly all: readonly DisplayOption[] = [...this.#layers, this.#blur];

  get blurLevel(): number {
    return Math.max(0, this.#blur.values.indexOf(this.#blur.value));
  }

  showsLayer({ plane, hasPriority }: PlaneLayer): boolean {
    return this.#isOn(plane === 'B' ? 0 : 1, hasPriority);
  }

  showsItem(item: Item): boolean {
    if (item.kind === 'vdp-sprite') return this.#isOn(2, (item.entry & PRIORITY) !== 0);
    return item.kind !== 'sprite' || this.#isOn(3, (item.flags & SpriteFlag.priority) !== 0);
  }

  #isOn(layer: number, hasPriority: boolean): boolean {
    return this.#layers[hasPriority ? layer + LAYERS.length : layer].value !== 'off';
  }
}
