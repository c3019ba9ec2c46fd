import type { DisplayOption } from '../../machine/abilities.js';
import { GREENS, GREYS } from './colours.js';
import type { Rasteriser } from './rasteriser.js';

export function displayOptions(rasteriser: Rasteriser, isColour: boolean): DisplayOption[] {
  const layers = (['background', 'overlay', 'sprites'] as const).map((name): DisplayOption => ({
    name,
    summary: `Shows the ${name}`,
    group: 'layer',
    values: ['on', 'off'],
    get value() {
      return rasteriser.layers[name] ? 'on' : 'off';
    },
    set value(value) {
      rasteriser.layers[name] = value === 'on';
    },
  }));
  const shades: DisplayOption = {
    name: 'shades',
    summary: 'The tint of the four shades',
    group: 'effect',
    values: ['grey', 'green'],
    get value() {
      return rasteriser.shades === GREYS ? 'grey' : 'green';
    },
    set value(value) {
      rasteriser.shades = value === 'green' ? GREENS : GREYS;
    },
  };
  return isColour ? layers : [...layers, shades];
}
