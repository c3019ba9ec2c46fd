import { BUTTONS, PLAYER_COUNT, type Button } from '../../../core/machine/input.js';
import type { Action } from '../action.js';
import { buttonControl, gameKeyControl } from '../player-input.js';

const group = 'Play';

const FIRST_PLAYER: Readonly<Record<Button, Pick<Action, 'keys' | 'summary' | 'helpLine'>>> = {
  up: { keys: ['up'], summary: 'Up', helpLine: 'Move' },
  down: { keys: ['down'], summary: 'Down', helpLine: 'Move' },
  left: { keys: ['left'], summary: 'Left', helpLine: 'Move' },
  right: { keys: ['right'], summary: 'Right', helpLine: 'Move' },
  a: { keys: ['a', 'z', 'space'], summary: 'Button A' },
  b: { keys: ['s', 'x'], summary: 'Button B' },
  x: { keys: ['d'], summary: 'Button X', helpLine: 'Buttons X, Y, L, R' },
  y: { keys: ['w'], summary: 'Button Y', helpLine: 'Buttons X, Y, L, R' },
  l: { keys: ['e'], summary: 'Button L', helpLine: 'Buttons X, Y, L, R' },
  r: { keys: ['r'], summary: 'Button R', helpLine: 'Buttons X, Y, L, R' },
  start: { keys: ['enter'], summary: 'Start' },
  back: { keys: ['escape', 'backspace'], summary: 'Back (Select)' },
};

function padActions(player: number): Action[] {
  return BUTTONS.map((button) => {
    const holds = buttonControl(button, player);
    const row = FIRST_PLAYER[button];
    const other = { keys: [], summary: `Player ${player + 1}: ${row.summary}`, helpLine: `Player ${player + 1}` };
    return { name: holds.id, group, needs: 'play', holds, ...(player === 0 ? row : other) };
  });
}

function runAction(direction: 'left' | 'right'): Action {
  return {
    name: `run-${direction}`,
    summary: `Without key-up events: hold ${direction} until the next direction key`,
    helpLine: 'Keep running; ↓ stops',
    group,
    keys: [`shift+${direction}`],
    needs: 'play',
    isAvailable: ({ terminal }) => !terminal.capabilities.keyUp,
    run: ({ input }) => input.held.latch(buttonControl(direction, 0)),
  };
}

export const BUTTON_ACTIONS: readonly Action[] = [
  ...padActions(0),
  runAction('left'),
  runAction('right'),
  ...Array.from({ length: PLAYER_COUNT - 1 }, (_, index) => padActions(index + 1)).flat(),
];

export const GAME_KEY_ACTIONS: readonly Action[] = Array.from('0123456789', (digit) => ({
  name: `key.${digit}`,
  summary: `Debug key ${digit}, which scripts can read`,
  helpLine: 'Debug keys for scripts',
  group: 'Tools',
  keys: [digit],
  needs: 'play',
  holds: gameKeyControl(digit),
}));
