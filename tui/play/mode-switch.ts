import type { Stop } from '../../core/debug/stop.js';
import { MODES } from '../modes.js';
import type { ScreenMode } from './screen-mode.js';
import type { Viewer } from './viewer.js';

/** Which screen mode a viewer shows, if any. */
export class ModeSwitch {
  /** Resolves when the last switch has happened. */
  settled = Promise.resolve();
  readonly #viewer: Viewer;
  readonly #created = new Map<string, Promise<ScreenMode>>();
  #shown: { readonly name: string; readonly mode: ScreenMode } | undefined;
  /** Differs from the one shown only while its code loads. */
  #wanted: string | undefined;

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
  }

  get current(): ScreenMode | undefined {
    return this.#shown?.mode;
  }

  get name(): string | undefined {
    return this.#shown?.name;
  }

  /** Without a name, or with one that the viewer may not see, it returns to plain play. */
  show(name?: string): Promise<void> {
    return (this.settled = this.#switchTo(name));
  }

  async #switchTo(name: string | undefined): Promise<void> {
    const definition = MODES.find((mode) => mode.name === name && this.#viewer.may(mode.needs));
    this.#wanted = definition?.name;
    let next: ScreenMode | undefined;
    if (definition) {
      const created = this.#created.get(definition.name) ?? definition.create(this.#viewer);
      this.#created.set(definition.name, created);
      // Keys that are typed while it loads are meant for it.
      next = await this.#viewer.terminal.holdInputUntil(created);
    }
    if (this.#wanted !== definition?.name || next === this.current) return;
    this.current?.hidden?.();
    this.#shown = definition && next && { name: definition.name, mode: next };
    this.#viewer.input.held.releaseAll();
    next?.shown?.();
    this.#viewer.loop.wake();
  }

  toggle(name: string): void {
    void this.show(this.#wanted === name ? undefined : name);
  }

  /** Tells the mode that shows stops, opening it if need be. False when this viewer has none. */
  showStop(stop: Stop): boolean {
    const definition = MODES.find(({ opensOnStop, needs }) => opensOnStop && this.#viewer.may(needs));
    if (!definition || this.name === definition.name) this.current?.stopped?.(stop);
    else if (stop.reason !== 'pause') void this.show(definition.name).then(() => this.current?.stopped?.(stop));
    return definition !== undefined;
  }

  dispose(): void {
    this.#wanted = this.#shown = undefined;
    for (const created of this.#created.values()) void created.then((mode) => mode.dispose?.());
    this.#created.clear();
  }
}
