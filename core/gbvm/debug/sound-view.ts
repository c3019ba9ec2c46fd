/** The debugger's tab for sound: the song, the effect, and what each channel plays for whom. */
import type { TreeView, ViewRow } from '../../machine/abilities.js';
import { hex } from '../data/rom.js';
import type { Engine } from '../engine/engine.js';
import { Channel, CLOCK_RATE, hasChannel, Part, Register, registerOf } from '../sound/registers.js';
import type { Sound } from '../sound/sound.js';
import { nameOfPointer } from './places.js';

const CHANNEL_NAMES = ['pulse 1', 'pulse 2', 'wave', 'noise'];
const NOTE_NAMES = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];
const WAVE_LEVELS = ['0%', '100%', '50%', '25%'];
const C0_HERTZ = 16.3516;

export function soundView(engine: Engine): TreeView {
  return { kind: 'tree', name: 'Sound', rows: () => soundRows(engine) };
}

function soundRows(engine: Engine): ViewRow[] {
  const { sound } = engine;
  const { song, playhead, effect } = sound.state;
  const { registers } = sound.chip;
  const place = `order ${playhead.order + 1}, row ${playhead.row}, ${playhead.ticksPerRow} ticks a row`;
  const texts = {
    song: song ? `${nameOfPointer(engine, song)}, ${place}` : 'none',
    effect: effect.start ? `${nameOfPointer(engine, effect.start)}, priority ${effect.priority}` : 'none',
    ...Object.fromEntries(
      CHANNEL_NAMES.map((name, channel) => [name, toneOf(sound, channel) + ownerOf(sound, channel)]),
    ),
    master: `volume ${hex(registers[Register.volume], 2)}, panning ${hex(registers[Register.panning], 2)}`,
  };
  return Object.entries(texts).map(([id, text]) => ({ id, text: `${id}: ${text}` }));
}

function toneOf({ chip }: Sound, channel: number): string {
  const { isOn, volume } = chip.state.oscillators[channel];
  if (!isOn) return 'off';
  const setting = (part: number): number => chip.registers[registerOf(channel, part)];
  if (channel === Channel.noise) return `pitch ${hex(setting(Part.periodLow), 2)}, volume ${volume}`;
  const hertz = CLOCK_RATE / (chip.cyclesPerStep(channel) * chip.stepsPerCycle(channel));
  const note = Math.round(12 * Math.log2(hertz / C0_HERTZ));
  const level = channel === Channel.wave ? WAVE_LEVELS[(setting(Part.envelope) >> 5) & 3] : volume;
  return `${NOTE_NAMES[note % 12]}${Math.floor(note / 12)} (${Math.round(hertz)} Hz), volume ${level}`;
}

function ownerOf({ state }: Sound, channel: number): string {
  if (hasChannel(state.effect.channels, channel)) return ' (effect)';
  return hasChannel(state.playhead.muted, channel) ? ' (muted)' : '';
}
