import type { Breakpoint } from '../../../core/debug/breakpoints.js';
import { findSites } from '../../../core/debug/places.js';
import { InputError } from '../../../core/machine/errors.js';
import type { CodeMap, Variable } from '../../../core/machine/inspection.js';
import { describeLine, type SourceFile, type SourceLine } from '../../../core/machine/source.js';
import { quote } from '../../../core/play/words.js';
import { indexed } from '../../screen/colour.js';
import type { Span } from '../../screen/grid.js';
import { widthOf } from '../../screen/text.js';
import { THEME } from '../../screen/theme.js';
import { askForWatch, nameCompleter, type DebugDesk } from '../desk.js';
import type { Handlers, Hint, Pane } from '../workbench/pane.js';
import { Prompt } from '../workbench/prompt.js';
import { Scroller, SIDEWAYS_STEP } from '../workbench/scroller.js';
import { dim, withMatches, type Surface } from '../workbench/surface.js';
import { TextSearch } from '../workbench/text-search.js';
import { colouredSpans, describeValues, namesIn } from './source-line.js';
import { functionPicker } from './source-picker.js';
import { drawStopBanner } from './stop-banner.js';

const CURRENT_LINE = indexed(22);
/** A line is coloured and shown only this far. */
const MOST_CHARACTERS = 2000;

/** One file. It goes to the selected stack frame's line whenever that changes. */
export class SourcePane implements Pane {
  readonly name = 'Source';
  readonly handlers: Handlers;
  readonly #desk: DebugDesk;
  readonly #scroller = new Scroller();
  readonly #search: TextSearch;
  #file: SourceFile | undefined;
  /** False for a file in another language, such as an add-on's. */
  #isScript = false;
  #followed: { code: CodeMap; moves: number; frame: number } | undefined;
  /** The cursor is yet to be brought well into view, which takes the panel's height. */
  #hasJumped = false;
  #left = 0;

  constructor(desk: DebugDesk) {
    this.#desk = desk;
    const scroller = this.#scroller;
    this.#search = new TextSearch(desk, { scroller, textAt: (index) => this.#file!.lines[index], direction: 1 });
    this.handlers = {
      ...scroller.handlers(),
      ...this.#search.handlers,
      'panel.left': () => void (this.#left = Math.max(0, this.#left - SIDEWAYS_STEP)),
      'panel.right': () => void (this.#left += SIDEWAYS_STEP),
      'panel.open': () => this.#openCalled(),
      'panel.leave': () => this.#returnToStop(),
      'debug.breakpoint': () => this.#toggleBreakpoint(),
      'debug.condition': () => this.#askForCondition(),
      'debug.run-to': () => desk.move(`run-to ${quote(describeLine(this.#lineWithCode()))}`),
      'debug.go-to': () => this.#askForLine(),
      'debug.watch': () => askForWatch(desk, this.#variablesAtCursor().at(0)),
    };
  }

  hints(): Hint[] {
    const current = this.#current();
    const isAway = current && (current.file !== this.#file || current.line !== this.#scroller.cursor + 1);
    return [
      ['debug.breakpoint', 'breakpoint'],
      ['debug.open', 'open'],
      ['panel.search', 'search'],
      ...(this.#search.text === '' ? [] : [['panel.next-match', 'next'] as const]),
      ...(isAway ? [['panel.leave', 'to the stop'] as const, ['debug.run-to', 'run here'] as const] : []),
      ['debug.condition', 'condition'],
      ['panel.open', 'definition'],
      ['debug.watch', 'watch'],
    ];
  }

  caption(): string {
    return this.#file ? describeLine({ file: this.#file, line: this.#scroller.cursor + 1 }) : '';
  }

  open({ file, line }: SourceLine): void {
    // A log entry from before a reload has the file as it was then.
    const script = this.#desk.session.machine.code.files.find(({ name }) => name === file.name);
    this.#file = script ?? file;
    this.#isScript = script !== undefined;
    this.#scroller.cursor = line - 1;
    this.#scroller.resize(this.#file.lines.length);
    this.#hasJumped = true;
    this.#left = 0;
  }

  /** Catches up with the game. Call it before any key or picture. */
  follow(): void {
    const { machine, debugger: gameDebugger, isSearching } = this.#desk.session;
    const { code } = machine;
    const { moves, selectedFrame: frame } = gameDebugger;
    const last = this.#followed;
    const hasMoved = this.#desk.isAtRest && (last?.moves !== moves || last.frame !== frame);
    if (isSearching || (last?.code === code && !hasMoved)) return;
    this.#followed = { code, moves, frame };
    const file = this.#file ?? code.files.at(0);
    const at =
      (hasMoved || !last ? this.#selectedLine() : undefined) ?? (file && { file, line: this.#scroller.cursor + 1 });
    if (at) this.open(at);
  }

  draw(surface: Surface): void {
    const { session } = this.#desk;
    const bannerRows = drawStopBanner(surface, session);
    const file = this.#file;
    if (!file) return surface.explain('This game has no source.');
    const scroller = this.#scroller;
    this.#hasJumped ||= scroller.height !== surface.height - bannerRows;
    scroller.resize(file.lines.length, surface.height - bannerRows);
    if (this.#hasJumped) scroller.jumpTo(scroller.cursor);
    this.#hasJumped = false;
    if (bannerRows >= surface.height) return;
    const current = this.#current();
    for (const [y, index] of scroller.visible.entries()) {
      this.#drawLine(surface, y, { file, line: index + 1 }, current?.file === file && current.line === index + 1);
    }
    scroller.drawBar(surface);
  }

  /** A click in the margin sets or clears a breakpoint. */
  click(x: number, y: number): void {
    if (!this.#file || this.#scroller.top + y >= this.#scroller.count) return;
    this.#scroller.moveTo(this.#scroller.top + y);
    if (x < String(this.#scroller.count).length + 3) this.#toggleBreakpoint();
  }

  scroll(rows: number): void {
    this.#scroller.scroll(rows);
  }

  #selectedLine(): SourceLine | undefined {
    return this.#desk.stack().at(this.#desk.session.debugger.selectedFrame)?.at;
  }

  #current(): SourceLine | undefined {
    return this.#desk.isAtRest ? this.#selectedLine() : undefined;
  }

  #drawLine(surface: Surface, y: number, at: SourceLine, isCurrent: boolean): void {
    const { system, debugger: gameDebugger } = this.#desk.session;
    const isCursor = at.line === this.#scroller.cursor + 1;
    const background = isCurrent ? CURRENT_LINE : isCursor ? surface.cursorColour : THEME.panel;
    const breakpoints = gameDebugger.breakpoints.at(at);
    const number = String(at.line).padStart(String(this.#scroller.count).length);
    const margin = [
      markOf(breakpoints),
      isCursor || isCurrent ? { text: number, colour: THEME.bright } : dim(number),
      { text: isCurrent ? (gameDebugger.selectedFrame === 0 ? '▶ ' : '▷ ') : '  ', colour: THEME.warning },
    ];
    const text = at.file.lines[at.line - 1].slice(0, MOST_CHARACTERS);
    const notes = [
      ...breakpoints.flatMap(({ condition }) => (condition === undefined ? [] : `if ${condition}`)),
      this.#desk.isAtRest && (isCurrent || isCursor) ? this.#valuesIn(text) : '',
    ].filter(Boolean);
    const spans = [
      ...withMatches(colouredSpans(text, this.#isScript ? system.highlight(text) : []), this.#search.text),
      { text: notes.map((note) => `  ‹${note}›`).join(''), colour: THEME.key },
    ];
    surface.fillRow(y, background);
    surface.write(widthOf(number) + 3 - this.#left, y, spans, background);
    surface.write(0, y, margin, background);
  }

  #namesIn(text: string): string[] {
    return namesIn(text, this.#desk.session.system.highlight(text));
  }

  #variables(): Variable[] {
    const { machine, debugger: gameDebugger } = this.#desk.session;
    return [...(this.#desk.stack().at(gameDebugger.selectedFrame)?.locals() ?? []), ...machine.globals()];
  }

  #valuesIn(text: string): string {
    return describeValues(this.#namesIn(text), this.#variables());
  }

  #namesAtCursor(): string[] {
    return this.#namesIn(this.#file?.lines[this.#scroller.cursor].slice(0, MOST_CHARACTERS) ?? '');
  }

  #variablesAtCursor(): string[] {
    const variables = this.#variables();
    return this.#namesAtCursor().flatMap((name) => variables.find((known) => known.name === name)?.expression ?? []);
  }

  /** The cursor's line, or the next one where the game can stop. */
  #lineWithCode(): SourceLine {
    const { code } = this.#desk.session.machine;
    if (!this.#file) throw new InputError('this game has no source');
    return code.sites[findSites(code, this.caption())[0]];
  }

  #toggleBreakpoint(): void {
    const { breakpoints } = this.#desk.session.debugger;
    const at = this.#lineWithCode();
    const there = breakpoints.at(at);
    if (there.length > 0) breakpoints.remove(there.map(({ id }) => id));
    else breakpoints.add({ kind: 'break', target: describeLine(at) });
    this.#scroller.moveTo(at.line - 1);
  }

  #askForCondition(): void {
    const { session } = this.#desk;
    const { breakpoints } = session.debugger;
    const at = this.#lineWithCode();
    const accept = (text: string): void => {
      const kept = breakpoints.add({ kind: 'break', target: describeLine(at), condition: text.trim() || undefined });
      breakpoints.remove(breakpoints.at(at).flatMap(({ id }) => (id === kept.id ? [] : id)));
    };
    this.#scroller.moveTo(at.line - 1);
    const text = breakpoints.at(at).at(0)?.condition;
    this.#desk.ask(new Prompt({ label: `Stop at line ${at.line} if`, text, accept, complete: nameCompleter(session) }));
  }

  #askForLine(): void {
    const accept = (text: string): void => {
      const { count } = this.#scroller;
      const line = /^\s*\d+\s*$/.test(text) ? Number(text) : 0;
      if (line < 1 || line > count) throw new InputError(`this file has the lines 1 to ${count}`);
      this.#scroller.jumpTo(line - 1);
    };
    this.#desk.ask(new Prompt({ label: 'Go to line', accept }));
  }

  #openCalled(): void {
    const names = new Set(this.#namesAtCursor().map((name) => name.toLowerCase()));
    const isNamed = ({ name }: { name: string }): boolean => {
      const words = name.toLowerCase().match(/[\w.]+/)?.[0] ?? '';
      return names.has(words) || names.has(words.slice(words.lastIndexOf('.') + 1));
    };
    const functions = this.#desk.session.machine.code.functions.filter(isNamed);
    if (functions.length === 0) throw new InputError("this line names none of the game's functions");
    if (functions.length === 1) this.open(functions[0]);
    else this.#desk.ask(functionPicker(this.#desk, functions));
  }

  #returnToStop(): false {
    const at = this.#selectedLine();
    this.#search.text = '';
    if (at) this.open(at);
    return false;
  }
}

function markOf(breakpoints: readonly Breakpoint[]): Span {
  const active = breakpoints.filter(({ isDisabled }) => !isDisabled);
  if (active.length === 0) return dim(breakpoints.length > 0 ? '○' : ' ');
  return { text: '●', colour: active.some(({ condition }) => condition === undefined) ? THEME.error : THEME.warning };
}
