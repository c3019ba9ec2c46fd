/** Shows the story's text, one piece at a time. */
import type { Engine } from '../engine.js';
import { refresh } from '../picture/stage.js';
import type { Statement } from '../script/syntax.js';
import { packResumePoint } from '../state/saved-game.js';
import type { Piece } from '../state/story.js';
import { addToLogLine, breakLine, clearPage, endLogLine, rowsLeft, write } from './page.js';
import { DEFAULT_SPEED, MARKS, piece, readTextLine } from './text-line.js';

/** For each of the reader's speeds, what it makes of a speed that the script has set. */
const SPEED_FACTORS = [2, 1, 0.5, 0];
const LEADING_TAG = /^[`^]?\[([^\]]*)\]/;
const LEADING_WIDE_TAG = /^[`^]?【([^】]*)】/;

export function beginLine(engine: Engine, { text: source, scriptLine }: Statement): void {
  const { story, settings, sitting, flow } = engine;
  const routine = flow.isIn('pretext') ? null : settings.routines.pretext;
  const tag =
    routine === null
      ? null
      : (LEADING_TAG.exec(source) ?? (engine.isOn('zenkakko') ? LEADING_WIDE_TAG.exec(source) : null));
  const quote = /^[`^]?/.exec(source)![0];
  story.pending = readTextLine(tag ? quote + source.slice(tag[0].length) : source, {
    hasRuby: story.text.hasRuby,
    stopCharacters: settings.stopCharacters,
    endMark: engine.isOn('linepage') ? MARKS.page : engine.isOn('linepage2') ? MARKS.stop : undefined,
    valueOf: (reference) => engine.strictEvaluator.text(reference),
  });
  if (!tag && !story.pending.some(({ kind }) => kind === 'text')) return;

  const wasRead = engine.records.markRead(scriptLine);
  if (!wasRead && sitting.pace === 'skip') {
    sitting.pace = 'click';
    engine.notify('Skipping stops at unread text');
  }
  const isFresh = engine.isOn('pagetag') ? story.page.rows.length === 0 : !story.page.isOpen;
  if (routine === null || !(tag || isFresh)) return;
  story.page.tag = tag?.[1] ?? '';
  engine.call('pretext', routine);
}

export function showPiece(engine: Engine, { kind, text, value }: Piece): void {
  const { story } = engine;
  switch (kind) {
    case 'text':
      return showText(engine, text);
    case 'log':
      return addToLogLine(engine, text);
    case 'end-log':
      return endLogLine(engine, value !== 0);
    case 'break':
      // A page that a `clickstr` character has just turned starts at its top.
      if (value === 0) breakLine(story, story.text.indent);
      return engine.spend();
    case 'clear':
      return clearPage(engine);
    case 'colour':
      story.text.colour = value;
      return;
    case 'speed':
      story.text.speed = value === DEFAULT_SPEED ? null : value;
      return;
    case 'pause':
    case 'delay':
      return engine.pause(value, kind === 'delay');
    case 'mark':
      return reachMark(engine, value);
    case 'click':
      return awaitClick(engine, value === MARKS.page);
  }
}

/** The text box comes back with the scene as it is by now. */
export function showWindow(engine: Engine): void {
  if (!engine.story.text.isShown) refresh(engine);
  engine.story.text.isShown = true;
}

export function millisecondsPerCharacter({ story, settings, sitting }: Engine): number {
  const { speed } = story.text;
  return speed === null ? (settings.speeds[sitting.textSpeed] ?? 0) : speed * SPEED_FACTORS[sitting.textSpeed];
}

function showText(engine: Engine, text: string): void {
  const { story, sitting } = engine;
  showWindow(engine);
  const length = write(story, text, story.text.colour, story.text.indent);
  sitting.unconfirmed += length;
  sitting.hasReadSinceChoice = true;
  if (length < text.length) {
    const turn = sitting.unconfirmed > 0 ? [piece('click', MARKS.page), piece('clear')] : [piece('clear')];
    story.pending.unshift(...turn, piece('text', 0, text.slice(length)));
  }
  const isInstant = engine.isHurried || engine.isSkipping || sitting.isRushed || sitting.owedClicks > 0;
  const duration = isInstant ? 0 : length * millisecondsPerCharacter(engine);
  if (duration > 0) engine.wait('typing', { until: sitting.clock + duration, length });
}

function reachMark(engine: Engine, mark: number): void {
  const { story, flow, sitting } = engine;
  const isPage = mark === MARKS.stop ? rowsLeft(story) <= engine.settings.stopRows : mark === MARKS.page;
  const { routine } = story.text;
  const isInRoutine = flow.isIn('text');
  const calls = routine !== null && (routine.mayRecurse || !isInRoutine);
  if (calls && !isInRoutine) {
    story.pending.unshift(piece('mark', mark));
    sitting.routinePoint = packResumePoint(engine);
    story.pending.shift();
  }
  if (isPage && story.pending[0]?.kind === 'break') story.pending[0] = piece('break', 1);
  if (isPage) story.pending.unshift(piece('clear'));
  if (calls) engine.call('text', routine.label, isPage);
  else awaitClick(engine, isPage);
}

function awaitClick(engine: Engine, isPage: boolean): void {
  const { autoClick } = engine.settings;
  engine.wait('click', { isPage, until: autoClick > 0 ? engine.sitting.clock + autoClick : null });
}
