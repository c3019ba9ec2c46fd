/** NScripter games for tests, in real folders. */
import { createCodecs } from '#adapters/codecs/codecs.js';
import { openGame } from '#adapters/files/open-game.js';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { PLAY_COMMANDS } from '#core/play/commands/all.js';
import { Session } from '#core/play/session.js';
import { bmpFile } from './file-formats.js';
import { scratchFolder } from './scratch-folder.js';
import { play } from './toy-session.js';

const codecs = createCodecs();

/** A script on a screen of 320x240, whose `body` begins on line 6. `definitions` are one line. */
export function novelScript(body, definitions = '') {
  return `;mode320\n*define\n${definitions}\ngame\n*start\n${body}\n`;
}

/** `rows` hold 0xRRGGBB. */
export function colourBmp(rows) {
  return bmpFile(
    rows.map((row) => row.map((colour) => [colour & 255, (colour >> 8) & 255, colour >> 16])),
    { depth: 24 },
  );
}

export class TestNovel {
  /** `files` is a script, or all of a game's files. Other options are those of `Session`. */
  static async open(t, files, options) {
    return TestNovel.at(scratchFolder(t, typeof files === 'string' ? { '0.txt': files } : files), options);
  }

  static async at(folder, { encoding, autoChoices, seed = 0, ...options } = {}) {
    const { system, game } = await openGame(folder, { encoding });
    const start = { seed, tier: 'auto', autoChoices };
    const common = { system, codecs, commands: PLAY_COMMANDS, mode: 'headless', start };
    const session = new Session({ ...common, game: system.load(game, codecs), ...options });
    return Object.assign(new TestNovel(), {
      folder,
      session,
      machine: session.machine,
      check: () => system.check(game, codecs),
    });
  }

  /** Plays unattended, to the end or to a fault. */
  static async run(t, files, options) {
    return (await TestNovel.open(t, files, { autoChoices: [], ...options })).finish();
  }

  finish(frames = 2000) {
    const { machine } = this;
    while (!machine.ended && machine.fault === undefined && machine.frame < frames) {
      machine.beginFrame({ pads: [0, 0, 0, 0] });
      if (machine.run(10_000_000) === 'paused') throw new Error('a frame does not end');
    }
    return this;
  }

  play(commands) {
    return play(this.session, commands);
  }

  value(expression) {
    return this.machine.compileExpression(expression).evaluate().plain;
  }

  #logged(isWanted) {
    return this.session.log.last(Infinity).flatMap((entry) => (isWanted(entry) ? entry.text : []));
  }

  get lines() {
    return this.#logged(({ origin }) => origin === 'game');
  }

  get warnings() {
    return this.#logged(({ level }) => level === 'warning' || level === 'error');
  }

  get texts() {
    return this.machine.draw({ smallestGlyph: 100 }).texts;
  }

  /** What has appeared of the page, without the prompt. */
  get page() {
    const story = this.texts.find(({ role }) => role === 'story');
    return story?.text.slice(0, story.text.length - story.unrevealed).replace(/\s[▼▽]$/, '');
  }

  get focused() {
    return this.texts.find(({ focused }) => focused)?.text;
  }

  /** As 0xRRGGBB. Each point is `[x, y]`. */
  colours(...points) {
    const { pixels, width } = this.machine.draw(PAINT_ALL_TEXT);
    return points
      .map(([x, y]) => pixels[y * width + x])
      .map((pixel) => ((pixel & 255) << 16) | (pixel & 0xff00) | ((pixel >> 16) & 255));
  }
}
