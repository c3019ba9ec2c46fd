/**
 * Everything that a running game consists of, and the few acts that all its parts share. The state is plain data in
 * `names`, `settings`, `story`, `flow`, `variables`, `records` and `sitting`; loading replaces those objects.
 */
import type { Host } from '../machine/host.js';
import type { LogMessage } from '../machine/log.js';
import { didYouMean } from '../machine/suggest.js';
import type { StartOptions } from '../machine/system.js';
import type { Assets } from './files/assets.js';
import type { Novel } from './novel.js';
import { Pictures } from './picture/pictures.js';
import { endLogLine } from './reading/page.js';
import { ScriptFault } from './script-fault.js';
import type { Program } from './script/program.js';
import { Sound } from './sound.js';
import { Records } from './state/records.js';
import { defaultSettings, Names, type Settings } from './state/setup.js';
import { newSitting, type Sitting, type Wait } from './state/sitting.js';
import { newStory, type Story } from './state/story.js';
import { Evaluator } from './vm/evaluator.js';
import { Flow, type Call } from './vm/flow.js';
import { Variables } from './vm/variables.js';

/** What a wait that takes no time still uses of a frame, in milliseconds, so that a loop of them lets frames end. */
const TOKEN_TIME = 1 / 16;

export class Engine {
  program: Program;
  assets: Assets;
  pictures: Pictures;
  names = new Names();
  settings: Settings;
  story: Story;
  flow: Flow;
  sitting: Sitting;
  fault: string | undefined;
  readonly host: Host;
  readonly variables: Variables;
  readonly records = new Records(this);
  readonly sound = new Sound(this);
  readonly evaluator = new Evaluator(this, (name) => this.warn(`'${name}' is no alias, and counts as nothing`));
  /** Fails on an unknown name instead, and so never logs. */
  readonly strictEvaluator = new Evaluator(this, (name) => {
    const aliases = [...this.names.numbers.keys(), ...this.names.strings.keys()];
    throw new ScriptFault(`no alias is named '${name}'${didYouMean(name, aliases)}`);
  });
  readonly #warnings = new Map<string, string>();

  constructor({ program, assets }: Novel, options: StartOptions, host: Host) {
    const { mode, labels } = program;
    this.program = program;
    this.assets = assets;
    this.host = host;
    this.pictures = new Pictures(assets, host, (text) => this.warn(text));
    this.settings = defaultSettings(mode);
    this.story = newStory(mode);
    this.flow = new Flow(program, labels.get('define') ?? labels.get('start') ?? 0);
    this.sitting = newSitting(options);
    this.variables = new Variables(mode.firstGlobal);
    this.records.recallReader();
  }

  /** Nobody is reading: nothing waits but a choice. */
  get isHurried(): boolean {
    return this.sitting.autoAdvances || this.sitting.owedChoices.length > 0;
  }

  get isSkipping(): boolean {
    return this.sitting.pace === 'skip' || this.sitting.pace === 'skip-all';
  }

  isOn(command: string): boolean {
    return this.settings.switches.includes(command);
  }

  setSwitch(command: string, isOn: boolean): void {
    if (isOn === this.isOn(command)) return;
    const { switches } = this.settings;
    this.settings.switches = isOn ? [...switches, command] : switches.filter((other) => other !== command);
  }

  log(origin: LogMessage['origin'], level: LogMessage['level'], text: string): void {
    const statement = this.program.statements.at(this.flow.current);
    this.host.log({ origin, level, text, at: statement && { file: statement.file, line: statement.line } });
  }

  warn(text: string): void {
    this.log('engine', 'warning', text);
  }

  /** For a warning that is costly to word. */
  warnOnce(key: string, word: () => string): void {
    if (!this.#warnings.has(key)) this.#warnings.set(key, word());
    this.log('halfblock', 'warning', this.#warnings.get(key)!);
  }

  endLog(): void {
    endLogLine(this);
  }

  /** Shows a word to the player for a moment. */
  notify(text: string): void {
    this.sitting.notice = { text, untilFrame: this.sitting.frame + 90 };
  }

  setNumber(index: number, value: number): void {
    if (this.variables.number(index) !== value) this.#wrote(index);
    this.variables.setNumber(index, value);
  }

  setString(index: number, value: string): void {
    if (this.variables.string(index) !== value) this.#wrote(index);
    this.variables.setString(index, value);
  }

  addressOf(label: string): number {
    const { labels } = this.program;
    const address = labels.get(label);
    if (address === undefined) throw new ScriptFault(`there is no label *${label}${didYouMean(label, labels.keys())}`);
    return address;
  }

  jump(label: string): void {
    this.flow.next = this.addressOf(label);
  }

  /** What is left of the line of text waits for the `return`. */
  call(kind: Call['kind'], label: string, isPage = false): void {
    const { flow, story } = this;
    const address = this.addressOf(label);
    flow.push({ kind, from: flow.current, returnTo: flow.next, pending: story.pending, isPage, taken: 0 });
    story.pending = [];
    flow.next = address;
  }

  wait(kind: Wait['kind'], details: Partial<Wait> = {}): void {
    const { frame, clock } = this.sitting;
    const blank = { until: null, isSkippable: false, isPage: false, options: [], length: 0, answer: null };
    this.sitting.wait = { kind, frame, since: clock, ...blank, ...details };
  }

  /** Lets time pass. When nobody is reading, it passes for the script alone. */
  pause(milliseconds: number, isSkippable: boolean): void {
    const { sitting } = this;
    const length = Math.max(0, milliseconds);
    if (this.isHurried || this.isSkipping || (isSkippable && (sitting.isRushed || sitting.owedClicks > 0))) {
      sitting.clock += length;
      sitting.frameEnd += length;
    } else if (length > 0) this.wait('time', { until: sitting.clock + length, isSkippable });
    this.spend();
  }

  /** For commands that a script may spin on until time has passed or a key is down. */
  spend(milliseconds = TOKEN_TIME): void {
    this.sitting.clock += this.isHurried ? Math.min(milliseconds, TOKEN_TIME) : milliseconds;
  }

  /** Drops whatever was going on, after the story has been moved elsewhere. */
  interrupt(): void {
    const nothing = { wait: null, transition: null, menu: null, frozenPoint: null, routinePoint: null };
    Object.assign(this.sitting, nothing, { pace: 'click', focus: -1, isRushed: false, isAnnounced: false });
    Object.assign(this.sitting, { hasWritten: true, hasReadSinceChoice: true });
  }

  end(): void {
    endLogLine(this);
    Object.assign(this.sitting, { hasEnded: true, wait: null, transition: null, menu: null, notice: null });
  }

  #wrote(index: number): void {
    this.sitting.hasWritten = true;
    if (index >= this.variables.firstGlobal) this.records.changed('globals.json');
  }
}
