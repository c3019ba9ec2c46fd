/** Sound, the cartridge's clock, and the devices that are absent. */
import { farOf } from '../data/layout.js';
import { CLOCK_PARTS, setClockPart, startClock } from '../engine/clock.js';
import type { Engine } from '../engine/engine.js';
import { Register } from '../sound/registers.js';
import type { Handlers } from './handler.js';

const PRINTER_ERROR = 0xf0;

function findNoPrinter(engine: Engine, error: number): void {
  engine.words[error] = PRINTER_ERROR;
  engine.warn('no Game Boy Printer is connected', 'halfblock');
}

export const DEVICE_INSTRUCTIONS = {
  VM_MUSIC_PLAY: ({ sound }, bank, address) => sound.playMusic(farOf(bank, address)),
  VM_MUSIC_STOP: ({ sound }) => sound.stopMusic(),
  VM_MUSIC_MUTE: ({ sound }, channels) => sound.muteMusic(channels),
  VM_MUSIC_SETPOS: ({ sound }, order) => sound.setMusicPosition(order),
  VM_MUSIC_ROUTINE: ({ ram }, routine, bank, address) =>
    void (ram.musicEvents[routine & 3].script = farOf(bank, address)),
  VM_SOUND_MASTERVOL: ({ sound }, volume) => sound.chip.write(Register.volume, volume),
  VM_SFX_PLAY: ({ sound }, bank, address, channels, priority) =>
    sound.playEffect(farOf(bank, address), channels, priority),

  VM_RTC_LATCH({ ram: { rtc } }) {
    for (const part of CLOCK_PARTS) rtc.latched[part] = rtc.now[part];
  },
  VM_RTC_GET: ({ words, ram }, target, part) => void (words[target] = ram.rtc.latched[CLOCK_PARTS[part & 3]]),
  VM_RTC_SET: (engine, source, part) => setClockPart(engine, part & 3, engine.words[source]),
  VM_RTC_START: (engine, starts) => startClock(engine, starts !== 0),

  VM_SIO_SET_MODE: ({ ram }, mode) => void (ram.linkMode = mode),
  VM_SIO_EXCHANGE(engine) {
    if (engine.ram.linkMode === 0) return undefined;
    if (!engine.thread.isRepeating)
      engine.warn('no link cable is connected, so VM_SIO_EXCHANGE waits for ever', 'halfblock');
    return 'repeat';
  },
  VM_PRINTER_DETECT: findNoPrinter,
  VM_PRINT_OVERLAY: findNoPrinter,
  VM_SGB_TRANSFER(engine) {
    engine.thread.pc += 16 * (engine.rom.byte(engine.thread.pc) & 7);
    engine.warn('this is no Super Game Boy, so VM_SGB_TRANSFER does nothing', 'halfblock');
  },
  VM_RUMBLE: (engine) => engine.warn('there is no rumble motor, so VM_RUMBLE does nothing', 'halfblock'),
} satisfies Handlers;
