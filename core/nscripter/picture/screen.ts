/** Draws a frame: the presented scene or its transition, then the text, the buttons and the engine's own menus. */
import { boundsOf, createBitmap, fillRectangle } from '../../graphics/bitmap.js';
import { Blitter } from '../../graphics/blitter.js';
import type { Bitmap, DrawOptions, Picture, Rectangle, TextRun } from '../../machine/picture.js';
import type { Engine } from '../engine.js';
import { menuFont, menuRows } from '../reading/menu-layout.js';
import { textWidth } from '../reading/metrics.js';
import { isCentredIn, labelOf, offers, type Offer } from '../reading/offers.js';
import { breakLine, write, type Sheet } from '../reading/page.js';
import { clamp } from '../script-fault.js';
import { emptyPage } from '../state/story.js';
import { Compositor, copyScaled, multiplyRectangle } from './compositor.js';
import { paintEffect, paintQuake } from './effects.js';
import { Glyphs } from './glyphs.js';
import { Lettering } from './lettering.js';
import { pixelOf } from './pictures.js';

const MENU_SHADE = 0x505058;
const [WHITE, GREY, FOCUS] = [0xffffff, 0xbbbbbb, 0xffe066];
/** With more buttons than this, only the focused one is named. */
const MOST_NAMED_BUTTONS = 12;
/** When text of this share of the screen's height cannot be read, neither can the words in a button's picture. */
const LARGE_TEXT = 1 / 14;
const PACE_BADGES = { click: '', auto: 'AUTO', skip: 'SKIP', 'skip-all': 'SKIP ALL' };

export class Screen {
  readonly #engine: Engine;
  readonly #bitmap: Bitmap;
  readonly #blitter: Blitter;
  readonly #glyphs: Glyphs;
  readonly #scene: Compositor;
  readonly #earlierScene: Compositor;

  constructor(engine: Engine) {
    const { mode } = engine.program;
    this.#engine = engine;
    this.#bitmap = createBitmap(mode.width, mode.height);
    this.#blitter = new Blitter(this.#bitmap);
    this.#glyphs = new Glyphs(engine.host.codecs);
    this.#scene = new Compositor(mode, engine.pictures, this.#glyphs);
    this.#earlierScene = new Compositor(mode, engine.pictures, this.#glyphs);
  }

  draw({ smallestGlyph }: DrawOptions): Picture {
    const { story, sitting } = this.#engine;
    const showsText = story.text.isShown && !story.text.isHidden && !sitting.menu;
    const labels = this.#drawScene(showsText, smallestGlyph);
    const lettering = new Lettering(this.#blitter, this.#glyphs, smallestGlyph === 0, sitting.menu ? [] : labels);
    if (showsText) this.#drawPage(lettering);
    if (!sitting.menu) this.#drawOffers(lettering, smallestGlyph);
    else if (sitting.menu.kind !== 'hidden') {
      multiplyRectangle(this.#bitmap, boundsOf(this.#bitmap), MENU_SHADE);
      if (sitting.menu.kind === 'backlog') this.#drawBacklog(lettering, sitting.menu.focus);
      else this.#drawMenu(lettering, sitting.menu.focus);
    }
    this.#drawCorner(lettering, sitting.notice?.text ?? PACE_BADGES[sitting.pace]);
    return { ...this.#bitmap, texts: lettering.runs };
  }

  #drawScene(showsText: boolean, smallestGlyph: number): readonly TextRun[] {
    const {
      story,
      pictures,
      sitting: { transition, frameEnd },
    } = this.#engine;
    const view = { window: showsText ? story.window : undefined, clock: frameEnd, smallestGlyph };
    const to = this.#scene.compose({ ...view, layers: story.shown });
    if (!transition) {
      this.#bitmap.pixels.set(to.pixels);
      return this.#scene.texts;
    }
    const { effect, since, count } = transition;
    const progress = clamp((frameEnd - since) / Math.max(1, effect.duration), 0, 1);
    const from = effect.kind < 0 ? to : this.#earlierScene.compose({ ...view, layers: transition.from });
    const mask = effect.mask === '' ? undefined : pictures.cells(effect.mask).at(0);
    const moment = { target: this.#bitmap, from, to, mask, progress };
    if (effect.kind < 0) paintQuake(effect.kind, count, moment);
    else paintEffect(effect.kind, moment);
    return (effect.kind > 0 && progress < 0.5 ? this.#earlierScene : this.#scene).texts;
  }

  #drawPage(lettering: Lettering): void {
    const {
      story,
      sitting: { wait, frameEnd },
      isHurried,
    } = this.#engine;
    const isTyping = wait?.kind === 'typing' && wait.until !== null;
    const share = isTyping ? clamp((wait.until! - frameEnd) / (wait.until! - wait.since), 0, 1) : 0;
    const asks = (wait?.kind === 'click' || wait?.kind === 'text-buttons') && !isHurried;
    const prompt = asks ? (wait.isPage ? '▼' : '▽') : '';
    lettering.passage(story, { ...story.text, unrevealed: Math.floor(share * (wait?.length ?? 0)), prompt });
  }

  #drawOffers(lettering: Lettering, smallestGlyph: number): void {
    const engine = this.#engine;
    const { story, sitting, settings, pictures } = engine;
    const all = offers(engine);
    const isTiny = smallestGlyph > this.#bitmap.height * LARGE_TEXT;
    const namesAll = isTiny && all.length <= MOST_NAMED_BUTTONS && sitting.wait?.kind === 'buttons';
    all.forEach((offer, index) => {
      const { box, text, button } = offer;
      const focused = index === sitting.focus;
      if (focused && button?.sheet && story.buttons.sheet !== null) {
        copyScaled(this.#bitmap, box, pictures.cells(story.buttons.sheet).at(0), { ...box, ...button.sheet });
      }
      const written = lettering.runs.findLastIndex((run) => run.role === 'label' && isCentredIn(run, box));
      const style = { role: 'choice', focused } as const;
      if (text !== undefined)
        lettering.line(text, box, story.window, settings.choiceColours[focused ? 0 : 1], { ...style, align: 'left' });
      else if (written >= 0)
        lettering.runs[written] = { ...lettering.runs[written], ...style, align: alignmentOf(offer, all) };
      else if (focused || namesAll) {
        const name = { text: labelOf(engine, offer), colour: pixelOf(WHITE), painted: smallestGlyph === 0 };
        lettering.runs.push({ ...box, ...name, ...style, align: isTiny ? alignmentOf(offer, all) : 'left' });
      }
      if (focused && !engine.isHurried && (smallestGlyph === 0 || (text === undefined && written < 0 && !isTiny))) {
        this.#outline(box, Math.max(2, smallestGlyph / 6));
      }
    });
  }

  #drawMenu(lettering: Lettering, focus: number): void {
    const font = menuFont(this.#engine.program.mode);
    for (const { text, box, index } of menuRows(this.#engine)) {
      const focused = index === focus;
      if (index < 0) lettering.line(text, box, font, WHITE, { role: 'label', align: 'centre' });
      else lettering.line(text, box, font, focused ? FOCUS : GREY, { role: 'choice', align: 'left', focused });
    }
  }

  /** The page that is `back` pages from the newest, below as many earlier ones as fit. */
  #drawBacklog(lettering: Lettering, back: number): void {
    const {
      sitting: { backlog },
      story,
      settings,
      program: { mode },
    } = this.#engine;
    const font = menuFont(mode);
    const margin = font.fontHeight;
    const frame = { x: margin, y: 2 * margin, width: mode.width - 2 * margin, height: mode.height - 3 * margin };
    const last = clamp(backlog.length - 1 - back, 0, backlog.length - 1);
    const layOut = (first: number): { sheet: Sheet; fits: boolean } => {
      const sheet = { page: emptyPage(), window: { ...story.window, ...font, gapY: 2, frame } };
      let fits = true;
      backlog.slice(first, last + 1).forEach(({ text }, index, pages) => {
        for (const line of [...text.split('\n'), '']) {
          if (write(sheet, line, index === pages.length - 1 ? settings.backlogColour : GREY) < line.length)
            fits = false;
          breakLine(sheet);
        }
      });
      return { sheet, fits };
    };
    let first = last;
    while (first > 0 && layOut(first - 1).fits) first--;
    lettering.passage(layOut(first).sheet, { centreX: 0, centreY: 0, unrevealed: 0, prompt: '' });
    const heading = `Backlog ${last + 1}/${backlog.length}  ↑↓ scroll, Esc returns`;
    const box = { x: margin, y: 0, width: textWidth(heading, font), height: margin };
    lettering.line(heading, box, font, WHITE, { role: 'label', align: 'left' });
  }

  #drawCorner(lettering: Lettering, text: string): void {
    if (text === '') return;
    const font = menuFont(this.#engine.program.mode);
    const width = textWidth(text, font);
    const box = { x: this.#bitmap.width - width - 2, y: 0, width, height: font.fontHeight };
    lettering.line(text, box, font, FOCUS, { role: 'label', align: 'right' });
  }

  #outline(box: Rectangle, thickness: number): void {
    const edge = Math.round(thickness);
    const [x, y, width, height] = [box.x - edge, box.y - edge, box.width + 2 * edge, box.height + 2 * edge].map(
      Math.round,
    );
    const sides = [
      { height: edge },
      { y: y + height - edge, height: edge },
      { width: edge },
      { x: x + width - edge, width: edge },
    ];
    for (const side of sides) fillRectangle(this.#bitmap, { x, y, width, height, ...side }, pixelOf(FOCUS));
  }
}

/** Buttons that start in one column stay in one. */
function alignmentOf(offer: Offer, all: readonly Offer[]): TextRun['align'] {
  return all.some((other) => other !== offer && other.box.x === offer.box.x) ? 'left' : 'centre';
}
