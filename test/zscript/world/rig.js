import { createCodecs } from '#adapters/codecs/codecs.js';
import { PLAY_COMMANDS } from '#core/play/commands/all.js';
import { Session } from '#core/play/session.js';
import { zscript } from '#core/zscript/system.js';
import { gameOf } from '../../helpers/doom-files.js';
import { loggedTexts, play } from '../../helpers/toy-session.js';

const codecs = createCodecs();

/**
 * A game of one script, whose event handlers are all registered in the order written. `files` are further lumps, and
 * the other options are those of `Session`.
 */
export function startGame(source, { files, mods = [], map, ...options } = {}) {
  const handlers = [...source.matchAll(/class (\w+) : \w*(?:EventHandler|Talker)\b/g)].map(([, name]) => `"${name}"`);
  const MAPINFO = `${handlers.length > 0 ? `GameInfo { AddEventHandlers = ${handlers.join(', ')} }` : ''} ${files?.MAPINFO ?? ''}`;
  const game = zscript.load(gameOf({ ...files, 'zscript.zs': `version "4.12" ${source}`, MAPINFO }, ...mods), codecs);
  const start = { seed: 0, tier: 'auto', map };
  const session = new Session({
    system: zscript,
    game,
    codecs,
    commands: PLAY_COMMANDS,
    mode: 'headless',
    start,
    historyBytes: 0,
    ...options,
  });
  let seen = 0;
  const picture = (smallestGlyph = 0) => session.machine.draw({ smallestGlyph });
  return {
    session,
    picture,
    /** Runs play commands, and gives what was logged meanwhile. An abort is thrown with its own message. */
    run(commands) {
      try {
        play(session, commands);
      } catch (error) {
        throw session.machine.fault ? new Error(session.machine.fault, { cause: error }) : error;
      }
      const texts = loggedTexts(session);
      return texts.slice(seen, (seen = texts.length));
    },
    value: (expression) => play(session, `print ${expression}`)[0],
    /** As `rrggbb`, for each place. */
    colours: (...places) => {
      const { pixels, width } = picture();
      const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset);
      return places.map(([x, y]) => Buffer.from(bytes.subarray((y * width + x) * 4).slice(0, 3)).toString('hex'));
    },
  };
}

/** A handler that runs `body` when the level has loaded, after `declarations`. */
export const onLoad = (body, declarations = '') =>
  `${declarations} class Main : EventHandler { override void WorldLoaded(WorldEvent e) { ${body} } }`;

export const onDraw = (body) => `class Main : EventHandler { override void RenderOverlay(RenderEvent e) { ${body} } }`;

/** A statement that logs its values with blanks between them. */
export const say = (...values) => `Console.Printf("%s", ""${values.map((value) => ` .. (${value})`).join(' .. " "')});`;
