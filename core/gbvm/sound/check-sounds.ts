/** Warns of songs and effects whose data would play as noise. A C compiler takes any bytes for them. */
import { nearTo, sizeOf, type Type } from '../data/layout.js';
import { DUTY_INSTRUMENT, HUGE_SONG } from '../data/records.js';
import type { Rom } from '../data/rom.js';
import { farOfPlace, type Label, type Module } from '../link/module.js';
import type { Problems } from '../link/problems.js';
import { endsWithin } from './effect-player.js';
import { patternsOf, skipCells } from './gbt-cells.js';
import { PATTERN_ROWS } from './notes.js';
import { CHANNEL_COUNT } from './registers.js';

export function checkSounds(rom: Rom, modules: readonly Module[], problems: Problems): void {
  for (const { labels, symbols } of modules) {
    const typed = new Map(labels.flatMap((label) => (label.type ? [[farOfPlace(label.place), label]] : [])));
    const warn = ({ name, at }: Label, text: string): void =>
      problems.warn(`'${name.slice(1)}' ${text}`, at, name.slice(1));
    for (const [far, label] of typed) {
      if (symbols.has(`___mute_mask${label.name}`) && !endsWithin(rom, far, sizeOf(label.type!))) {
        warn(label, 'is a sound effect without an end command, so it plays on into other data');
      }
      if (label.type === HUGE_SONG) {
        const instruments = typed.get(nearTo(far, rom.view(HUGE_SONG, far).dutyInstruments));
        if (instruments && elementOf(instruments) !== DUTY_INSTRUMENT) {
          warn(instruments, 'has the layout of an older hUGE driver, so its notes sound wrong; export the song again');
        }
      }
      // The one sign of a GBT song is the name that an export gives to its list of patterns.
      if (!label.name.endsWith('_Data') || elementOf(label) !== 'u16') continue;
      for (const start of patternsOf(rom, far)) {
        const pattern = typed.get(start);
        if (pattern && skipCells(rom, start, CHANNEL_COUNT * PATTERN_ROWS) - start > sizeOf(pattern.type!)) {
          warn(pattern, `is a pattern of fewer than ${PATTERN_ROWS} rows, so it plays on into other data`);
        }
      }
    }
  }
}

function elementOf({ type }: Label): Type | undefined {
  return typeof type === 'object' && type.kind === 'array' ? type.element : undefined;
}
