/** Finds the line and the name of an address in linked code, and the address of a name. */
import type { CodeMap, ScriptFunction, Site } from '../../machine/inspection.js';
import type { SourceFile } from '../../machine/source.js';
import { BANK_SIZE, romOffset, type Rom } from '../data/rom.js';
import { farOfPlace, type Label, type Module } from './module.js';

export interface CodeSite extends Site {
  readonly far: number;
  readonly module: Module;
}

interface Anchor {
  readonly name: string;
  readonly far: number;
  /** Of its section. */
  readonly end: number;
}

const CHECK_MODULUS = 65_521;

export class CodeIndex implements CodeMap {
  readonly files: readonly SourceFile[];
  readonly functions: ScriptFunction[] = [];
  readonly sites: CodeSite[] = [];
  readonly #rom: Rom;
  readonly #siteIndexes = new Map<number, number>();
  readonly #sitesInOrder: CodeSite[];
  readonly #anchors: Anchor[] = [];
  readonly #anchorsByName: Map<string, Anchor>;
  readonly #names = new Map<number, string | undefined>();

  /** Only the modules among `files` get sites, so that nobody steps into built-in code. */
  constructor(rom: Rom, modules: readonly Module[], files: readonly SourceFile[]) {
    this.#rom = rom;
    this.files = files;
    const shown = new Set(files);
    for (const module of modules) {
      if (shown.has(module.file)) this.#addSites(module);
      this.#addAnchors(module);
    }
    const byAddress = (a: { far: number }, b: { far: number }): number => a.far - b.far;
    this.#sitesInOrder = this.sites.toSorted(byAddress);
    this.#anchors.sort(byAddress);
    this.#anchorsByName = new Map(this.#anchors.map((anchor) => [anchor.name, anchor]));
  }

  /** The index of the instruction that starts exactly there. */
  siteAt(far: number): number | undefined {
    return this.#siteIndexes.get(romOffset(far));
  }

  /** The instruction that the address lies in or after, within its file. */
  siteAround(far: number): CodeSite | undefined {
    const address = canonical(far);
    const site = this.#sitesInOrder[lastUpTo(this.#sitesInOrder, address)] as CodeSite | undefined;
    return site && address <= this.#anchorOf(site.far)!.end ? site : undefined;
  }

  /**
   * `LABEL`, or `LABEL+OFFSET~CHECK`, which outlasts changes to other scripts and to the linker. The check covers the
   * opcodes between the two, so that a script with other instructions before the place is not taken for the same.
   */
  nameOf(far: number): string | undefined {
    if (!this.#names.has(far)) {
      const anchor = this.#anchorOf(far);
      const offset = anchor && far - anchor.far;
      this.#names.set(far, offset ? `${anchor.name}+${offset}~${this.#check(anchor.far, far)}` : anchor?.name);
    }
    return this.#names.get(far);
  }

  farNamed(text: string): number | undefined {
    const [, name = text, offset = '0', check] = /^(.*)\+(\d{1,5})~(\d+)$/s.exec(text) ?? [];
    const anchor = this.#anchorsByName.get(name);
    if (!anchor) return undefined;
    const far = anchor.far + Number(offset);
    return far <= anchor.end && (check === undefined || Number(check) === this.#check(anchor.far, far))
      ? far
      : undefined;
  }

  #anchorOf(far: number): Anchor | undefined {
    const anchor = this.#anchors[lastUpTo(this.#anchors, far)] as Anchor | undefined;
    return anchor && far <= anchor.end ? anchor : undefined;
  }

  #check(start: number, end: number): number {
    const sites = this.#sitesInOrder.slice(
      lastUpTo(this.#sitesInOrder, start - 1) + 1,
      lastUpTo(this.#sitesInOrder, end) + 1,
    );
    return sites.reduce((sum, { far }) => (sum * 31 + this.#rom.byte(far) + far - start) % CHECK_MODULUS, 0);
  }

  #addSites(module: Module): void {
    const functions = new Map<Label | undefined, ScriptFunction>();
    for (const { place, at, owner } of module.statements) {
      let owning = functions.get(owner);
      if (!owning) {
        owning = { ...(owner?.at ?? at), name: owner?.name ?? module.file.name, firstSite: this.sites.length };
        functions.set(owner, owning);
        this.functions.push(owning);
      }
      const far = farOfPlace(place);
      this.#siteIndexes.set(romOffset(far), this.sites.length);
      this.sites.push({ ...at, function: owning, far, module });
    }
  }

  #addAnchors({ file, sections, labels, globals }: Module): void {
    for (const section of sections) {
      const { area, start, bytes } = section;
      if (area === 'ram' || bytes.length === 0) continue;
      const end = start + bytes.length;
      this.#anchors.push({ name: `${file.name}:${area}`, far: start, end });
      for (const { name, place } of labels) {
        if (place.section !== section) continue;
        this.#anchors.push({ name: globals.has(name) ? name : `${file.name}:${name}`, far: farOfPlace(place), end });
      }
    }
  }
}

function canonical(far: number): number {
  return (far & 0xffff) < BANK_SIZE ? far & 0xffff : far;
}

/** -1 when all lie after it. */
function lastUpTo(sorted: readonly { readonly far: number }[], far: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].far <= far) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
