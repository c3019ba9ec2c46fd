/** The bottom row. When it is too narrow for all of its parts, the least important ones go. */
import { Timer } from '../clock.js';
import { keyLabel } from '../keys/key-names.js';
import type { Colour } from '../screen/colour.js';
import type { Grid, Span } from '../screen/grid.js';
import { truncate, widthOf } from '../screen/text.js';
import { THEME } from '../screen/theme.js';
import { markup, type Element } from '../screen/widgets.js';
import { QUALITY_STEPS } from '../terminal/quality.js';
import { protocolInUse, unconfirmedProtocol } from './graphics-choice.js';
import { speedLabel } from './speeds.js';
import type { Viewer } from './viewer.js';

export type Tone = 'plain' | 'warning' | 'error';

interface Part {
  readonly spans: readonly Span[];
  readonly side: 'left' | 'right';
  /** Lower ranks keep their place longer. */
  readonly rank: number;
}

const TONES: Readonly<Record<Tone, { readonly colour: Colour; readonly milliseconds: number }>> = {
  plain: { colour: THEME.bright, milliseconds: 2500 },
  warning: { colour: THEME.warning, milliseconds: 6000 },
  error: { colour: THEME.error, milliseconds: 8000 },
};
const GAP = 2;
const LONGEST_TITLE = 24;
/** The most of the row that an add-on's status takes. */
const ADD_ON_SHARE = 0.45;
const LONG_FRAME = 500;
/** Below this many pictures a second the picture counts as still, and its figures stay, or they would be its motion. */
const LEAST_MOTION = 4;

export class StatusLine {
  readonly #viewer: Viewer;
  readonly #box: Element;
  readonly #noticeTimer: Timer;
  #notice: Span | undefined;
  #link = '';
  #content = '';

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
    this.#noticeTimer = new Timer(viewer.terminal.clock);
    this.#box = viewer.terminal.widgets.box({ bottom: 0, left: 0, width: '100%', height: 1 });
  }

  notify(text: string, tone: Tone): void {
    const { terminal } = this.#viewer;
    this.#notice = { text: text.slice(0, 2 * terminal.columns), colour: TONES[tone].colour };
    this.#noticeTimer.set(TONES[tone].milliseconds, () => {
      this.#notice = undefined;
      terminal.requestPaint();
    });
    terminal.requestPaint();
  }

  paint(grid: Grid): void {
    const spans = arrange(this.#parts(grid.width), grid.width);
    const content = markup(spans.map((span) => ({ colour: THEME.dim, background: THEME.bar, ...span })));
    if (content !== this.#content) this.#box.setContent((this.#content = content));
    this.#viewer.terminal.widgets.paint(this.#box, grid);
  }

  dispose(): void {
    this.#noticeTimer.clear();
    this.#box.destroy();
  }

  #parts(width: number): Part[] {
    const viewer = this.#viewer;
    const title = {
      text: truncate(viewer.session.machine.info.title, LONGEST_TITLE),
      colour: THEME.bright,
      bold: true,
    };
    const badges = badgesOf(viewer);
    const room = width - widthOfSpans(badges) - 2 * GAP;
    const notice = this.#notice && { ...this.#notice, text: truncate(this.#notice.text, room) };
    const hints = notice ? [] : hintsOf(viewer);
    const watched = notice ? '' : viewer.session.world.addOns.map((addOn) => addOn.status?.() ?? '').join(' ');
    return [
      { spans: [title], side: 'left', rank: 3 },
      { spans: badges, side: 'left', rank: 0 },
      { spans: notice ? [notice] : [], side: 'left', rank: 1 },
      ...hints.map((spans, index): Part => ({ spans, side: 'left', rank: [4, 6.5, 8][index] ?? 9 + index })),
      {
        spans: plain(truncate(watched.trim().slice(0, width), Math.floor(width * ADD_ON_SHARE))),
        side: 'right',
        rank: 5.5,
      },
      { spans: viewer.options.status?.() ?? [], side: 'right', rank: 5 },
      { spans: plain(soundOf(viewer)), side: 'right', rank: 6 },
      { spans: plain(this.#linkText()), side: 'right', rank: 7 },
      { spans: hint(viewer.keyFor('help'), 'help'), side: 'right', rank: 2 },
    ];
  }

  #linkText(): string {
    const { link, quality } = this.#viewer.terminal;
    if (link.pictures >= LEAST_MOTION) {
      this.#link = `${link.drawn} fps${link.lag === undefined ? '' : ` ${Math.round(link.lag)} ms`}`;
    }
    return quality === QUALITY_STEPS[0] || protocolInUse(this.#viewer) ? this.#link : `${this.#link} (${quality.name})`;
  }
}

function plain(text: string): Span[] {
  return text === '' ? [] : [{ text }];
}

/** A key with what it does. Nothing when there is no such key. */
export function hint(key: string | undefined, meaning: string): Span[] {
  return key ? [{ text: key, colour: THEME.key }, { text: ` ${meaning}` }] : [];
}

function badgesOf({ loop, session }: Viewer): Span[] {
  const { machine, stop } = session;
  const isFaulted = machine.fault !== undefined || stop?.reason === 'fault';
  const isAtRest = session.isPaused && !loop.isCommanded;
  const states: [isSo: boolean, text: string, background: Colour][] = [
    [loop.isRewinding, 'rewinding', THEME.key],
    [isFaulted, 'fault', THEME.error],
    [machine.ended, 'ended', THEME.dim],
    [isAtRest, `${stop && stop.reason !== 'pause' ? 'stopped' : 'paused'} · frame ${machine.frame}`, THEME.warning],
    [loop.frameTime > LONG_FRAME, `long frame: ${Math.round(loop.frameTime / 1000)} s`, THEME.warning],
  ];
  const modifiers: typeof states = [
    [loop.isScripted, 'script', THEME.good],
    [loop.speed !== 1, speedLabel(loop.speed), THEME.accent],
    [session.controls.swapsPlayers, 'swapped', THEME.good],
  ];
  const shown = [...states.filter(([isSo]) => isSo).slice(0, 1), ...modifiers.filter(([isSo]) => isSo)];
  return shown.map(([, text, background]) => ({ text: ` ${text} `, colour: THEME.onAccent, background }));
}

/** What the player most likely wants next, the most useful first. */
function hintsOf(viewer: Viewer): (readonly Span[])[] {
  const { session, input } = viewer;
  const own = viewer.modes.current?.hints?.();
  if (own) return [own];
  const key = (action: string, meaning = action): Span[] => hint(viewer.keyFor(action), meaning);
  const keys = (...actions: string[]): string[] => actions.flatMap((action) => viewer.keyFor(action) ?? []);
  const doubtful = unconfirmedProtocol(viewer);
  if (doubtful) return [[...plain(`no ${doubtful} graphics offered; `), ...key('graphics', 'for half blocks')]];
  if (session.machine.ended || session.machine.fault !== undefined) return [key('quit'), key('rewind'), key('log')];
  if (session.isPaused) return [key('pause', 'resume'), key('step-frame', 'step'), key('back-frame', 'back')];
  if (viewer.loop.isScripted) return [key('pause'), key('faster')];
  const latched = input.held.latched.find((id) => !id.includes('.'));
  if (latched) return [[...hint(keyLabel(latched), 'is held; '), ...key(latched === 'down' ? 'up' : 'down', 'stops')]];
  const playing = session.system.hints?.map((one) =>
    key('button' in one ? one.button : `game.${one.command}`, one.meaning),
  ) ?? [
    key('start'),
    hint(keys('a', 'b', 'x', 'y').join(' '), 'buttons'),
    hint(keys('left', 'up', 'down', 'right').join(''), 'move'),
  ];
  return [...playing, key('pause'), key('rewind'), key('options'), key('debugger'), key('quit')];
}

function soundOf({ loop, preferences }: Viewer): string {
  if (!loop.sound) return '';
  return loop.sound.status.reason ?? (preferences.muted || preferences.volume === 0 ? 'muted' : '');
}

function widthOfSpans(spans: readonly Span[]): number {
  return spans.reduce((sum, { text }) => sum + widthOf(text), 0);
}

function arrange(parts: readonly Part[], width: number): Span[] {
  const kept = new Set<Part>();
  let free = width;
  for (const part of parts.toSorted((a, b) => a.rank - b.rank)) {
    const needed = widthOfSpans(part.spans) + GAP;
    if (part.spans.length === 0 || needed > free) continue;
    kept.add(part);
    free -= needed;
  }
  const spansOn = (side: Part['side']): Span[] =>
    parts
      .filter((part) => part.side === side && kept.has(part))
      .flatMap(({ spans }) => [{ text: ' ' }, ...spans, { text: ' ' }]);
  return [...spansOn('left'), { text: ' '.repeat(free) }, ...spansOn('right')];
}
