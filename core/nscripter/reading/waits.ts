/** Decides when a wait is over, and hands its answer to the command that began it. */
import { commandNamed } from '../commands/table.js';
import type { Engine } from '../engine.js';
import { ScriptFault } from '../script-fault.js';
import { VOICE_CHANNEL } from '../sound.js';
import { rememberChoice } from '../state/saves.js';
import type { Wait } from '../state/sitting.js';
import { Arguments } from '../vm/arguments.js';
import { labelOf, offers, setFocus } from './offers.js';
import { endsIfRepeating } from './repetition.js';

/** In auto mode, what a reader needs besides the time for each character. */
const AUTO_PAUSE = 900;

/** Returns whether the script can go on in this frame. */
export function settleWait(engine: Engine, wait: Wait): boolean {
  const { sitting } = engine;
  if (wait.kind === 'time' || wait.kind === 'typing') {
    const isImpatient = wait.answer !== null || sitting.owedClicks > 0;
    const isCut =
      engine.isHurried || engine.isSkipping || (isImpatient && (wait.isSkippable || wait.kind === 'typing'));
    if (!isCut && !hasTimedOut(engine, wait)) return false;
    sitting.wait = sitting.transition = null;
    return true;
  }
  const isChoice = wait.kind === 'options' || (wait.kind === 'buttons' && offers(engine).length > 0);
  const chosen = wait.answer ?? (isChoice ? ownChoice(engine, wait) : ownClick(engine, wait));
  const answer = chosen ?? (hasTimedOut(engine, wait) ? timeoutAnswer(engine) : null);
  if (sitting.hasEnded || answer === null) return sitting.hasEnded;

  if (isChoice && (wait.kind === 'options' || answer > 0)) rememberChoice(engine);
  if (wait.kind !== 'click' && sitting.focus >= 0) setFocus(engine, -1);
  Object.assign(sitting, { wait: null, isRushed: false, unconfirmed: 0, buttonTime: sitting.clock - wait.since });
  engine.spend();
  if (wait.kind !== 'click') answerCommand(engine, answer);
  return true;
}

function answerCommand(engine: Engine, answer: number): void {
  const statement = engine.program.statements.at(engine.flow.current);
  const command = statement && commandNamed(statement.text);
  if (command?.answered) command.answered(engine, new Arguments(engine.evaluator, statement!, command.usage), answer);
}

function hasTimedOut({ sitting }: Engine, { until }: Wait): boolean {
  if (until === null || until > sitting.frameEnd) return false;
  sitting.clock = Math.max(sitting.clock, until);
  return true;
}

function timeoutAnswer(engine: Engine): number {
  return engine.isOn('usewheel') ? -5 : -2;
}

/** The click that the machine gives by itself, if any. */
function ownClick(engine: Engine, wait: Wait): number | null {
  const { sitting, settings } = engine;
  if (engine.isHurried || engine.isSkipping) {
    // Each page gets a frame, so that it can be seen in a screenshot or a film.
    if (wait.isPage && wait.frame === sitting.frame) return null;
    if (wait.kind !== 'buttons' || wait.until === null) return 0;
    engine.pause(wait.until - sitting.clock, true);
    return timeoutAnswer(engine);
  }
  if (sitting.owedClicks > 0) {
    sitting.owedClicks--;
    return 0;
  }
  if (sitting.pace !== 'auto' || engine.sound.isPlayingOnce(VOICE_CHANNEL)) return null;
  const delay = settings.autoDelay < 0 ? AUTO_PAUSE - settings.autoDelay * sitting.unconfirmed : settings.autoDelay;
  return sitting.frameEnd >= wait.since + delay ? 0 : null;
}

/** The pick that a `choose` command or the unattended mode makes, if any. */
function ownChoice(engine: Engine, wait: Wait): number | null {
  const { sitting } = engine;
  sitting.owedClicks = 0;
  if (engine.isSkipping) sitting.pace = 'click';
  if (sitting.owedChoices.length === 0 && (!sitting.autoChoices || wait.frame === sitting.frame)) return null;
  const all = offers(engine);
  if (sitting.owedChoices.length > 0) {
    sitting.autoVisits = [];
    return (
      all[
        takeOwedChoice(
          engine,
          all.map((offer) => labelOf(engine, offer)),
        )
      ]?.answer ?? null
    );
  }
  const number = sitting.autoChoices!.shift();
  if (number === undefined) return endsIfRepeating(engine, `choice ${engine.flow.current}`) ? null : all[0].answer;
  if (number < 1 || number > all.length)
    throw new ScriptFault(`--choose names option ${number}, but there are ${all.length} here`);
  return all[number - 1].answer;
}

/** The index of the label that the next `choose` names, by its number or its text. Logs an error and gives -1 if none. */
export function takeOwedChoice(engine: Engine, labels: readonly string[]): number {
  const wanted = engine.sitting.owedChoices.shift()!;
  const folded = labels.map((label) => label.toLowerCase());
  const exact = folded.indexOf(wanted.toLowerCase());
  const byText = exact >= 0 ? exact : folded.findIndex((label) => label.includes(wanted.toLowerCase()));
  const index = /^\d+$/.test(wanted) ? Number(wanted) - 1 : byText;
  if (index >= 0 && index < labels.length) return index;
  engine.sitting.owedChoices = [];
  const offered = labels.map((label, at) => `${at + 1} ${label}`).join(', ');
  engine.log('halfblock', 'error', `choose: '${wanted}' is not among the choices, which are ${offered}`);
  return -1;
}
