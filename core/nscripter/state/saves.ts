/** The game's own saving and loading, and going back to a choice. */
import * as v from 'valibot';
import { InputError } from '../../machine/errors.js';
import { currentTime } from '../calendar.js';
import type { Engine } from '../engine.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { endLogLine, pageText } from '../reading/page.js';
import { inRange } from '../script-fault.js';
import { NUMBER, parseStored, stringifyStored, TEXT, type Infer } from './fields.js';
import { packResumePoint, prepareGame } from './saved-game.js';

/** The first line of a slot's file, which is all that a menu reads. The saved game is the second. */
const HEADING = v.object({ savedAt: NUMBER, note: TEXT, excerpt: TEXT });
const EXCERPT_LENGTH = 60;
const LINE_FEED = 0x0a;

function fileOf(slot: number): string {
  return `save${slot}.json`;
}

/** Where a game that was saved now would go on. A script's own menus and text routines are no place to return to. */
export function resumePoint(engine: Engine): string {
  const { frozenPoint, routinePoint } = engine.sitting;
  const isInRoutine = engine.flow.isIn('text') || engine.flow.isIn('menu') || engine.story.buttons.options.length > 0;
  return frozenPoint ?? (isInRoutine ? routinePoint : null) ?? packResumePoint(engine);
}

export function saveToSlot(engine: Engine, slot: number, note = ''): void {
  inRange("a saved game's number", slot, 0, SCRIPT_LIMITS.saveSlots);
  const shown = pageText(engine.story).text || (engine.sitting.backlog.at(-1)?.text ?? '');
  const excerpt = shown.trim().replaceAll(/\s+/g, ' ').slice(0, EXCERPT_LENGTH);
  const heading = stringifyStored({ savedAt: currentTime(engine.sitting), note, excerpt });
  engine.host.storage.write(fileOf(slot), new TextEncoder().encode(`${heading}\n${resumePoint(engine)}`));
}

/** Absent for a slot that is empty or cannot be read. */
export function slotHeading(engine: Engine, slot: number): Infer<typeof HEADING> | undefined {
  const bytes = engine.host.storage.read(fileOf(slot));
  try {
    return bytes && parseStored(new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(LINE_FEED))), HEADING, '');
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function hasSlot(engine: Engine, slot: number): boolean {
  return engine.host.storage.read(fileOf(slot)) !== undefined;
}

/** Returns whether it worked. If not, the story goes on as it was. */
export function loadFromSlot(engine: Engine, slot: number): boolean {
  const bytes = engine.host.storage.read(fileOf(slot));
  if (!bytes) {
    engine.warn(`there is no saved game ${slot}`);
    return false;
  }
  const text = new TextDecoder().decode(bytes.subarray(bytes.indexOf(LINE_FEED) + 1));
  if (!resumeFrom(engine, text, `saved game ${slot}`)) return false;
  engine.sitting.backlog = [];
  engine.sitting.choicePoints = [];
  const routine = engine.settings.routines.load;
  if (routine !== null) engine.call('gosub', routine);
  return true;
}

/** As a choice is answered. Of several with no text between them, as in a menu, only the last is kept. */
export function rememberChoice(engine: Engine): void {
  const { sitting, flow } = engine;
  if (flow.isIn('text') || flow.isIn('menu') || sitting.autoChoices) return;
  if (!sitting.hasReadSinceChoice) sitting.choicePoints.pop();
  sitting.choicePoints = [...sitting.choicePoints, packResumePoint(engine)].slice(-SCRIPT_LIMITS.rememberedChoices);
  sitting.hasReadSinceChoice = false;
}

export function returnToChoice(engine: Engine): boolean {
  const point = engine.sitting.choicePoints.pop();
  return point !== undefined && resumeFrom(engine, point, 'the last choice');
}

function resumeFrom(engine: Engine, text: string, what: string): boolean {
  try {
    prepareGame(engine, text, what)();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    engine.warn(error.message);
    return false;
  }
  endLogLine(engine);
  engine.interrupt();
  engine.sound.restoreLoops();
  return true;
}
