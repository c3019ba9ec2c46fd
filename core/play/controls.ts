import { InputError } from '../machine/errors.js';
import { BUTTONS, NO_INPUT, PLAYER_COUNT, type Input, type InputEvent, type Pointer } from '../machine/input.js';
import { didYouMean } from '../machine/suggest.js';

const MAX_WAITING_EVENTS = 1000;

/** Joins what a player holds with what commands hold, into the input of the next frame. */
export class Controls {
  /** What the player holds now. The front end sets it. */
  live: Input = NO_INPUT;
  /** Exchanges the live pads of players one and two. */
  swapsPlayers = false;
  /** Set by a command; it hides the live one. */
  pointer: Pointer | undefined;
  /** Names as `parseButtons` gives them. */
  readonly #held = new Set<string>();
  #heldInput: Input = NO_INPUT;
  #events: InputEvent[] = [];

  hold(buttons: readonly string[]): void {
    for (const button of buttons) this.#held.add(button);
    this.#heldInput = inputOf(this.#held);
  }

  release(buttons: Iterable<string> = this.#held): void {
    for (const button of buttons) this.#held.delete(button);
    this.#heldInput = inputOf(this.#held);
  }

  /** Delivers an event with the next frame. */
  send(event: InputEvent): void {
    if (this.#events.length >= MAX_WAITING_EVENTS) {
      throw new InputError(`a frame takes at most ${MAX_WAITING_EVENTS} of the game's own commands`);
    }
    this.#events.push(event);
  }

  /** What the next frame would get. */
  peek(): Input {
    const { live } = this;
    const livePad = (player: number): number => live.pads[this.swapsPlayers && player < 2 ? 1 - player : player] ?? 0;
    const keys = [...(this.#heldInput.keys ?? []), ...(live.keys ?? [])];
    const pointer = this.pointer ?? live.pointer;
    return {
      pads: this.#heldInput.pads.map((mask, player) => mask | livePad(player)),
      keys: keys.length > 0 ? [...new Set(keys)].sort() : undefined,
      pointer: pointer && { ...pointer },
      events: this.#events.length > 0 ? [...this.#events] : undefined,
    };
  }

  take(): Input {
    const input = this.peek();
    if (input.events) this.#events = [];
    return input;
  }
}

/** Reads `a+p2.left+key.1` into names in one spelling. */
export function parseButtons(text: string): string[] {
  return text.split('+').map((word) => parseButton(word.trim()));
}

function parseButton(word: string): string {
  if (/^key\.\w+$/i.test(word)) return `key.${word.slice('key.'.length)}`;
  const [, player = '1', spelt] = /^(?:p(\d+)\.)?(.*)$/s.exec(word.toLowerCase())!;
  const name = spelt === 'select' ? 'back' : spelt;
  if (Number(player) < 1 || Number(player) > PLAYER_COUNT) {
    throw new InputError(`there is no player ${player}; they are p1 to p${PLAYER_COUNT}`);
  }
  if (!BUTTONS.some((button) => button === name)) {
    const hint = didYouMean(name, BUTTONS) || `; the buttons are ${BUTTONS.join(', ')}, joined with +`;
    throw new InputError(`unknown button '${word}'${hint}`);
  }
  return buttonName(Number(player) - 1, name);
}

function buttonName(player: number, button: string): string {
  return player === 0 ? button : `p${player + 1}.${button}`;
}

function inputOf(held: ReadonlySet<string>): Input {
  const maskOf = (player: number): number =>
    BUTTONS.reduce((mask, button, bit) => mask | (Number(held.has(buttonName(player, button))) << bit), 0);
  return {
    pads: NO_INPUT.pads.map((_, player) => maskOf(player)),
    keys: [...held].filter((name) => name.startsWith('key.')).map((name) => name.slice('key.'.length)),
  };
}

/** The buttons and keys of an input, as commands name them. */
export function buttonsOf({ pads, keys = [] }: Input): string[] {
  const buttons = pads.flatMap((mask, player) =>
    BUTTONS.filter((_, bit) => mask & (1 << bit)).map((button) => buttonName(player, button)),
  );
  return [...buttons, ...keys.map((key) => `key.${key}`)];
}

export function isSameInput(a: Input, b: Input): boolean {
  if (a.pads.some((mask, player) => mask !== b.pads[player])) return false;
  if (!(a.keys ?? a.pointer ?? a.events ?? b.keys ?? b.pointer ?? b.events)) return true;
  return JSON.stringify([a.keys, a.pointer, a.events]) === JSON.stringify([b.keys, b.pointer, b.events]);
}
