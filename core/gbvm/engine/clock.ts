/** The cartridge's clock. It counts frames, and once told the date it also runs on between sittings. */
import * as v from 'valibot';
import { integerIn } from '../../machine/state.js';
import { CLOCK_RATE, FRAME_CYCLES } from '../sound/registers.js';
import { StoredJson } from '../state/stored-json.js';
import type { Engine } from './engine.js';
import type { Ram } from './ram.js';

export const CLOCK_PARTS = ['seconds', 'minutes', 'hours', 'days'] as const;
const PART_LIMITS = [60, 60, 24, 512];
/** The bits that each part has in the cartridge. */
const PART_MASKS = [0x3f, 0x3f, 0x1f, 0x1ff];
const DAY = 86_400;

const FILE = 'clock.json';
/** What the clock showed, by `CLOCK_PARTS`, at a local time in seconds since 1970. */
const STORED = new StoredJson(
  v.object({
    parts: v.pipe(v.array(integerIn(0, 0x1ff)), v.length(4)),
    isStopped: v.boolean(),
    at: integerIn(0, 0xffffffff),
  }),
);

function advance({ now }: Ram['rtc'], seconds: number): void {
  let carry = seconds;
  CLOCK_PARTS.forEach((part, index) => {
    const sum = now[part] + carry;
    now[part] = sum % PART_LIMITS[index];
    carry = Math.floor(sum / PART_LIMITS[index]);
  });
}

export function tickClock(rtc: Ram['rtc']): void {
  if ((rtc.cycles += FRAME_CYCLES) < CLOCK_RATE) return;
  rtc.cycles %= CLOCK_RATE;
  if (rtc.localTime) rtc.localTime++;
  if (!rtc.isStopped) advance(rtc, 1);
}

/** A clock that the game has never set shows the time of day. */
export function tellTime(engine: Engine, localTime: number): void {
  const { rtc } = engine.ram;
  const { parts, isStopped, at } = STORED.read(engine, FILE) ?? {
    parts: [0, 0, 0, 0],
    isStopped: false,
    at: localTime - (localTime % DAY),
  };
  CLOCK_PARTS.forEach((part, index) => (rtc.now[part] = parts[index]));
  rtc.isStopped = Number(isStopped);
  rtc.localTime = localTime;
  if (!isStopped) advance(rtc, Math.max(0, localTime - at));
}

export function setClockPart(engine: Engine, index: number, value: number): void {
  const { rtc } = engine.ram;
  rtc.now[CLOCK_PARTS[index]] = value & PART_MASKS[index];
  if (index === 0) rtc.cycles = 0;
  store(engine);
}

export function startClock(engine: Engine, starts: boolean): void {
  const { rtc } = engine.ram;
  if (starts === !rtc.isStopped) return;
  rtc.isStopped = Number(!starts);
  store(engine);
}

function store(engine: Engine): void {
  const { now, isStopped, localTime } = engine.ram.rtc;
  if (localTime)
    STORED.write(engine, FILE, {
      parts: CLOCK_PARTS.map((part) => now[part]),
      isStopped: isStopped !== 0,
      at: localTime,
    });
}
