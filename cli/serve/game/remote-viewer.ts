/** The play screen as a remote player or guest has it: no host files, and keys for sharing and for leaving. */
import { Menu, type MenuItem } from '../../../tui/dialogs/menu.js';
import { textReader } from '../../../tui/dialogs/reader.js';
import type { UserEvent } from '../../../tui/input/events.js';
import type { Action, Permission } from '../../../tui/play/action.js';
import type { GameLoop } from '../../../tui/play/game-loop.js';
import { Viewer } from '../../../tui/play/viewer.js';
import type { Span } from '../../../tui/screen/grid.js';
import { THEME } from '../../../tui/screen/theme.js';
import type { RoomSetup } from '../messages.js';
import type { RemoteScreen } from './remote-screen.js';

/** A terminal that owes an answer for this many milliseconds may have dropped, and its game waits for it. */
export const DROPPED_AFTER = 3000;

/** What the player wants once this game has closed. */
export type Sequel = 'leave' | 'start-over' | 'menu';

export interface Company {
  readonly setup: RoomSetup;
  guests(): readonly RemoteScreen[];
}

export class RemoteViewer extends Viewer {
  sequel: Sequel = 'leave';
  #waitsUntil = 0;

  constructor(screen: RemoteScreen, loop: GameLoop, company: Company) {
    const { pad, soundCommand } = screen.setup;
    const isHost = pad === 0;
    super({
      terminal: screen.terminal,
      loop,
      settings: screen.settings.current,
      remember: (changes) => screen.settings.remember(changes),
      permissions: permissionsOf(pad, company.setup),
      seat: isHost ? undefined : pad,
      actions: isHost ? hostActions(company) : [],
      status: () => (isHost ? guestCount(company.guests()) : [{ text: roleOf(screen), colour: THEME.good }]),
      help: () => [
        'For sound, run this in another terminal (Shift and the mouse select it):',
        `  ${soundCommand} | aplay`,
      ],
    });
  }

  override get isAway(): boolean {
    const { clock, silence } = this.terminal;
    return super.isAway || silence > DROPPED_AFTER || clock.now() < this.#waitsUntil;
  }

  /** Holds the game until a key is pressed, for at most this long. */
  waitForKey(milliseconds: number): void {
    this.#waitsUntil = this.terminal.clock.now() + milliseconds;
  }

  override handle(event: UserEvent): void {
    if (event.kind === 'key') this.#waitsUntil = 0;
    super.handle(event);
  }
}

export function roleOf({ setup: { pad } }: RemoteScreen): string {
  return pad === undefined ? 'watching' : `player ${pad + 1}`;
}

function permissionsOf(pad: number | undefined, { rules }: RoomSetup): Permission[] {
  if (pad === undefined) return [];
  if (pad > 0) return ['play'];
  return rules.allowsDebug ? ['play', 'control', 'debug'] : ['play', 'control'];
}

function guestCount(guests: readonly RemoteScreen[]): Span[] {
  const watchers = guests.filter(({ setup }) => setup.pad === undefined).length;
  const players = 1 + guests.length - watchers;
  const text = [players > 1 && `${players} players`, watchers > 0 && `${watchers} watching`].filter(Boolean).join(', ');
  return text ? [{ text, colour: THEME.good }] : [];
}

function hostActions(company: Company): Action[] {
  return [
    {
      name: 'quit',
      summary: 'Quit, or start over',
      group: 'General',
      keys: ['q'],
      run: (viewer) => viewer.openDialog(quitMenu(viewer as RemoteViewer, company)),
    },
    {
      name: 'share',
      summary: 'Codes to watch or join',
      group: 'General',
      keys: ['c', 'f2'],
      run: (viewer) => viewer.openDialog(textReader('Invite others', invitation(company))),
    },
  ];
}

function invitation(company: Company): string {
  const { watch, join } = company.setup.invitations;
  const guests = company.guests().map((guest) => `${guest.setup.name} (${roleOf(guest)})`);
  return [
    'To watch:',
    `  ${watch}`,
    'To join as player 2, 3 or 4:',
    `  ${join}`,
    '',
    'Shift and the mouse select a line. The codes end when you leave.',
    ...(guests.length > 0 ? [`Here now: ${guests.join(', ')}`] : []),
  ].join('\n');
}

function quitMenu(viewer: RemoteViewer, company: Company): Menu {
  const { rules, isKept } = company.setup;
  const closing = (sequel: Sequel) => (): void => {
    viewer.sequel = sequel;
    viewer.close('quit');
  };
  const shortcut = viewer.keymap.keysOf('quit').find((key) => key.length === 1);
  const detail = viewer.session.machine.ended ? undefined : isKept ? 'your place is kept' : 'nothing is kept';
  const items: (MenuItem | false)[] = [
    { label: 'Quit', detail, shortcut, choose: closing('leave') },
    { label: 'Keep playing', choose: () => {} },
    rules.games.length > 1 && { label: 'Choose another game', detail, choose: closing('menu') },
    { label: 'Start over', detail: 'your slots stay', choose: closing('start-over') },
  ];
  const hint = `${shortcut ? `${shortcut} quits · ` : ''}Enter chooses · Esc stays`;
  return new Menu({
    title: viewer.session.machine.info.title,
    hint,
    items: () => items.filter((item) => item !== false),
  });
}
