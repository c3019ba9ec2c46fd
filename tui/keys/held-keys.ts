/**
 * Which of the game's controls are down, from a terminal's key events.
 *
 * With key-up events that is exact. Without them a held key is one press, a pause and a stream of repeats, and any
 * other key ends that stream for good. So:
 *
 * - A press holds its control for a fixed time: briefly for a direction, long enough for a full jump for a button.
 * - Repeats keep it held. A second press that no repeat follows is a new press, so menus move one step each.
 * - When a button silences a direction that was repeating, the direction stays held until the next direction key.
 * - When a button follows a fresh left or right, which may or may not still be down, it carries through the jump.
 *
 * Either way, every press lasts at least one frame of the game, and so does the gap between two presses.
 */
export interface Control {
  readonly id: string;
  readonly kind: 'sideways' | 'vertical' | 'button' | 'brief';
  /** Directions end each other only within one player. */
  readonly player: number;
}

export interface HoldTimes {
  /** Milliseconds that one press holds a direction. */
  readonly tap: number;
  /** Milliseconds that one press holds a button. */
  readonly jump: number;
}

/** Presses closer than this are a keyboard's repeats, which come every 30 to 90 ms. */
const REPEAT_GAP = 100;
/** Presses closer than this were typed by a program, or bunched by the link. */
const BURST_GAP = 8;
const MOST_QUEUED_PRESSES = 16;
const BRIEF_HOLD = 70;
/** The pause before a keyboard's first repeat, until it has been measured. */
const USUAL_REPEAT_DELAY = 500;
const LONGEST_REPEAT_DELAY = 800;
/** A carried direction waits for the button, so that a menu confirms before it sees the direction again. */
const CARRY_DELAY = 35;
const CARRY_AFTER_JUMP = 250;

class Hold {
  readonly control: Control;
  from = 0;
  until = -Infinity;
  lastPress = -Infinity;
  pauseBeforeLastPress = Infinity;
  isRepeating = false;
  /** Presses that the game has not seen yet. */
  queued = 0;
  /** When a press that came during the hold turns out not to be a repeat. */
  pressAgainAt = Infinity;
  wasDown = false;
  offersDown = false;
  offersPress = false;

  constructor(control: Control) {
    this.control = control;
  }

  queuePress(): void {
    this.queued = Math.min(MOST_QUEUED_PRESSES, this.queued + 1);
  }

  offer(now: number): boolean {
    if (now >= this.pressAgainAt) {
      this.pressAgainAt = Infinity;
      this.queuePress();
    }
    this.offersPress = this.queued > 0 && !this.wasDown;
    return (this.offersDown = this.queued > 0 ? !this.wasDown : now >= this.from && now < this.until);
  }

  taken(): void {
    if (this.offersPress && this.queued > 0) this.queued--;
    this.offersPress = false;
    this.wasDown = this.offersDown;
  }
}

export class HeldKeys {
  readonly #times: HoldTimes;
  readonly #holds = new Map<string, Hold>();
  /** The control of each key that is known to be down. */
  readonly #keysDown = new Map<string, Hold>();
  #repeatDelay = USUAL_REPEAT_DELAY;
  /** The only key that can still repeat. */
  #lastPressed: Hold | undefined;

  constructor(times: HoldTimes) {
    this.#times = times;
  }

  /** Directions that stay held although no key is known to be down. */
  get latched(): string[] {
    const isDown = new Set(this.#keysDown.values());
    const holds = [...this.#holds.values()].filter((hold) => hold.until === Infinity && !isDown.has(hold));
    return holds.map((hold) => hold.control.id);
  }

  isDown(control: Control, now: number): boolean {
    const hold = this.#holds.get(control.id);
    return hold !== undefined && now >= hold.from && now < hold.until;
  }

  /** A press that a release will follow. */
  keyDown(code: string, control: Control): void {
    this.keyUp(code);
    const hold = this.#holdOf(control);
    this.#endLatches(control);
    if (hold.until !== Infinity) hold.queuePress();
    hold.from = 0;
    hold.until = Infinity;
    this.#keysDown.set(code, hold);
  }

  keyUp(code: string): void {
    const hold = this.#keysDown.get(code);
    this.#keysDown.delete(code);
    if (hold && ![...this.#keysDown.values()].includes(hold)) hold.until = -Infinity;
  }

  /** A press or a repeat from a terminal without key-up events. */
  press(control: Control, now: number, isBrief = false): void {
    const hold = this.#holdOf(control);
    const gap = now - hold.lastPress;
    const isRepeat = hold === this.#lastPressed && gap <= REPEAT_GAP && (gap >= BURST_GAP || hold.isRepeating);
    if (isRepeat) this.#repeat(hold, now);
    else this.#freshPress(hold, now, isBrief);
    if (control.kind === 'button') this.#keepDirection(hold, now);
    hold.lastPress = now;
    this.#lastPressed = hold;
  }

  /** Holds a direction until the next direction key. */
  latch(control: Control): void {
    this.#endOtherDirections(control, -Infinity);
    Object.assign(this.#holdOf(control), { from: 0, until: Infinity, lastPress: -Infinity });
  }

  releaseAll(): void {
    this.#holds.clear();
    this.#keysDown.clear();
    this.#lastPressed = undefined;
  }

  /** Forgets presses that the game has not seen, as when it was paused. */
  dropUnseen(): void {
    for (const hold of this.#holds.values()) hold.queued = 0;
  }

  /** The ids of the controls that are down for the next frame. */
  offer(now: number): string[] {
    return [...this.#holds.values()].filter((hold) => hold.offer(now)).map((hold) => hold.control.id);
  }

  /** A frame has begun with the last offer. */
  taken(): void {
    for (const hold of this.#holds.values()) hold.taken();
  }

  #holdOf(control: Control): Hold {
    const hold = this.#holds.get(control.id) ?? new Hold(control);
    this.#holds.set(control.id, hold);
    return hold;
  }

  #holdsOf(player: number, ...kinds: Control['kind'][]): Hold[] {
    return [...this.#holds.values()].filter(({ control }) => control.player === player && kinds.includes(control.kind));
  }

  #repeat(hold: Hold, now: number): void {
    const pause = hold.pauseBeforeLastPress;
    if (!hold.isRepeating && pause > 2 * REPEAT_GAP && pause < LONGEST_REPEAT_DELAY) this.#repeatDelay = pause;
    // The first repeat looked like a press, and got a press's whole time.
    hold.until = hold.isRepeating ? now + REPEAT_GAP : Math.max(hold.until, now + REPEAT_GAP);
    hold.isRepeating = true;
    hold.pressAgainAt = Infinity;
  }

  #freshPress(hold: Hold, now: number, isBrief: boolean): void {
    const { control } = hold;
    const gap = now - hold.lastPress;
    const isHeld = hold.wasDown && now < hold.until;
    const mayBeFirstRepeat = isHeld && hold === this.#lastPressed && gap > REPEAT_GAP;
    if (hold.pressAgainAt !== Infinity) hold.queuePress();
    hold.pressAgainAt = mayBeFirstRepeat ? now + REPEAT_GAP : Infinity;
    // Taking over a direction that a jump kept held is no new press.
    const takesOver = isHeld && isDirection(control) && hold.until - hold.lastPress > this.#times.tap + REPEAT_GAP;
    if (!mayBeFirstRepeat && !takesOver) hold.queuePress();

    hold.isRepeating = false;
    hold.pauseBeforeLastPress = gap;
    hold.from = 0;
    hold.until = now + (isBrief ? BRIEF_HOLD : this.#holdTime(control, now));
    if (isDirection(control)) this.#endOtherDirections(control, now);
    else if (control.kind === 'brief') this.#endLatches(control);
  }

  #holdTime({ kind, player }: Control, now: number): number {
    if (kind === 'button') return this.#times.jump;
    if (kind === 'brief') return BRIEF_HOLD;
    // Steering a jump cannot wait for the repeats to begin.
    const jumpEnds = Math.max(now, ...this.#holdsOf(player, 'button').map((button) => button.until));
    return kind === 'sideways' ? Math.max(this.#times.tap, jumpEnds - now) : this.#times.tap;
  }

  /** A tap on the other axis may finish, which is how a diagonal is typed. */
  #endOtherDirections(control: Control, now: number): void {
    for (const other of this.#holdsOf(control.player, 'sideways', 'vertical')) {
      if (other.control.id === control.id) continue;
      const isTapAcross = other.control.kind !== control.kind && other.until - now <= this.#times.tap;
      if (!isTapAcross) Object.assign(other, { until: -Infinity, pressAgainAt: Infinity });
    }
  }

  #endLatches(control: Control): void {
    if (control.kind === 'button') return;
    for (const id of this.latched) {
      const hold = this.#holds.get(id)!;
      if (hold.control.player === control.player) hold.until = -Infinity;
    }
  }

  #keepDirection(button: Hold, now: number): void {
    const direction = this.#lastPressed;
    if (!direction || !isDirection(direction.control) || direction.control.player !== button.control.player) return;
    const age = now - direction.lastPress;
    if (direction.isRepeating) {
      if (age <= REPEAT_GAP) direction.until = Infinity;
    } else if (direction.control.kind === 'sideways' && age < this.#repeatDelay && direction.until !== Infinity) {
      if (now >= direction.until) direction.from = now + CARRY_DELAY;
      direction.until = now + this.#times.jump + CARRY_AFTER_JUMP;
    }
  }
}

function isDirection({ kind }: Control): boolean {
  return kind === 'sideways' || kind === 'vertical';
}
