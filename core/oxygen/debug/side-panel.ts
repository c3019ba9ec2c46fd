/**
 * The debugger tabs that scripts define. Their callback may change anything, and looking must change nothing, so it
 * runs on a copy of the game.
 */
import type { TreeView, ViewRow } from '../../machine/abilities.js';
import type { DrawOptions, Picture } from '../../machine/picture.js';
import { loadEngine, saveEngine } from '../engine-state.js';
import type { Engine } from '../engine.js';
import { readableText } from '../lemon/byte-text.js';

const CALLBACK = { name: 'OxygenCallback.setupCustomSidePanelEntries' };
const LIMITS = { tabs: 20, options: 32, lines: 10_000, steps: 1_000_000 };
/** A tab counts as showing for this many frames after its rows were read. */
const FRAMES_SHOWN = 30;
const PIXELS_PER_COLUMN = 4;

interface Showing {
  readonly tab: string;
  readonly selected: string | undefined;
  readonly frame: number;
}

/** Gathers what one run of the callback adds to the tab that is showing. */
export class SidePanelWriter {
  readonly tabs = new Set<string>();
  readonly #showing: Showing | undefined;
  readonly #chosen: Map<string, boolean>;
  #isWriting = false;
  #options: ViewRow[] = [];
  #lines: { readonly key: bigint; readonly row: ViewRow }[] = [];
  #key = 0n;

  constructor(showing: Showing | undefined, chosen: Map<string, boolean>) {
    this.#showing = showing;
    this.#chosen = chosen;
  }

  get rows(): ViewRow[] {
    return [...this.#options, ...this.#lines.toSorted((a, b) => Number(a.key - b.key)).map(({ row }) => row)];
  }

  startTab(name: string): boolean {
    if (this.tabs.size < LIMITS.tabs) this.tabs.add(name);
    this.#isWriting = name === this.#showing?.tab;
    if (this.#isWriting) [this.#options, this.#lines] = [[], []];
    return this.#isWriting;
  }

  addOption(text: string, fallback: boolean): boolean {
    const isOn = this.#chosen.get(text) ?? fallback;
    const toggle = { isOn, flip: () => void this.#chosen.set(text, !isOn) };
    if (this.#isWriting && this.#options.length < LIMITS.options)
      this.#options.push({ id: `option ${text}`, text: readableText(text), toggle });
    return isOn;
  }

  addEntry(key: bigint): void {
    this.#key = key;
  }

  addLine(text: string, indent: number, rgba: number): void {
    if (!this.#isWriting || this.#lines.length >= LIMITS.lines) return;
    const colour = (rgba >>> 24) | ((rgba >>> 8) & 0xff00) | ((rgba << 8) & 0xff0000) | 0xff000000;
    const padding = ' '.repeat(Math.max(0, Math.ceil(indent / PIXELS_PER_COLUMN)));
    const previous = this.#lines.at(-1);
    const index = previous?.key === this.#key ? Number(previous.row.id.split(' ')[1]) + 1 : 0;
    this.#lines.push({
      key: this.#key,
      row: { id: `${this.#key} ${index}`, text: padding + readableText(text), colour: colour >>> 0 },
    });
  }

  isSelected(key: bigint): boolean {
    return this.#isWriting && (this.#showing?.selected?.startsWith(`${key} `) ?? false);
  }
}

export class SidePanel {
  readonly #engine: Engine;
  readonly #makeCopy: () => Engine;
  readonly #chosen = new Map<string, boolean>();
  readonly #views = new Map<string, TreeView>();
  #copy: Engine | undefined;
  #showing: Showing | undefined;
  #searchedAt = -Infinity;

  constructor(engine: Engine, makeCopy: () => Engine) {
    this.#engine = engine;
    this.#makeCopy = makeCopy;
  }

  views(): TreeView[] {
    const { vm, frame } = this.#engine;
    if (vm.findEntry(CALLBACK) === undefined) return [];
    if (Math.abs(frame - this.#searchedAt) >= FRAMES_SHOWN) this.#runCallback(this.#freshCopy(), undefined);
    return [...this.#views.values()];
  }

  /** The picture with what the callback draws, while one of its tabs is showing. */
  draw(options: DrawOptions): Picture | undefined {
    const showing = this.#showing;
    if (!showing || Math.abs(this.#engine.frame - showing.frame) >= FRAMES_SHOWN) return undefined;
    const copy = this.#freshCopy();
    return copy.video.drawPreview(options, () => void this.#runCallback(copy, showing));
  }

  #freshCopy(): Engine {
    if (this.#copy?.game !== this.#engine.game) this.#copy = this.#makeCopy();
    loadEngine(this.#copy, saveEngine(this.#engine, 'keyframe'));
    return this.#copy;
  }

  #runCallback(copy: Engine, showing: Showing | undefined): ViewRow[] {
    const { vm } = copy;
    const writer = (copy.sidePanel = new SidePanelWriter(showing, this.#chosen));
    const floor = vm.thread.frame;
    vm.call(vm.findEntry(CALLBACK));
    const result = vm.run(LIMITS.steps, undefined, floor);
    this.#searchedAt = this.#engine.frame;
    for (const tab of writer.tabs)
      if (!this.#views.has(tab) && this.#views.size < LIMITS.tabs) this.#views.set(tab, this.#viewOf(tab));
    if (result === 'finished') return writer.rows;
    return [...writer.rows, { id: 'fault', text: vm.fault ?? 'the callback did not return', at: vm.line }];
  }

  #viewOf(tab: string): TreeView {
    return {
      kind: 'tree',
      name: readableText(tab),
      rows: (selected) => {
        this.#showing = { tab, selected, frame: this.#engine.frame };
        return this.#runCallback(this.#freshCopy(), this.#showing);
      },
    };
  }
}
