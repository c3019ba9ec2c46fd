/** The debugger's screen in this process. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSession } from '#adapters/session/open-session.js';
import { INDEXED, paletteColour } from '#tui/screen/colour.js';
import { scratchFolder } from './scratch-folder.js';
import { viewSession } from './terminal-viewer.js';

export const DEBUGGEE = readFileSync(new URL('../fixtures/debuggee.lemon', import.meta.url), 'utf8');
export const LARGE = { columns: 200, rows: 56 };

/** A colour of the theme, as `TestTerminal.cell` gives it. */
export const shown = (colour) => paletteColour(colour - INDEXED);

/** A lone lemon script, as `play` opens it. */
export async function lemonSession(t, source = DEBUGGEE) {
  const folder = scratchFolder(t, { 'game.lemon': source });
  const path = join(folder, 'game.lemon');
  const { session } = await openSession({ game: path, mode: 'screen', dataDir: join(folder, 'data') });
  return Object.assign(session, { path });
}

/**
 * As `halfblock debug` starts. Takes the options of `viewSession`, and adds `enter(text)`, which types a line,
 * `command(line)`, which does so in the console, and `clickOn(text)`.
 */
export async function debugScreen(t, session, options = {}) {
  session.pause();
  const view = await viewSession(t, session, options);
  const { viewer, loop, clock, screen, press } = view;
  await viewer.modes.show('debugger');
  loop.stopAtFirstLine();
  await clock.advance(100);
  const enter = (text) => {
    screen.type(text);
    return press('enter');
  };
  const command = async (line) => {
    await press('8');
    await enter(line);
    await press('escape');
  };
  const clickOn = (text, offset = 0) => {
    const place = screen.find(text);
    if (!place) throw new Error(`The screen does not show ${text}:\n${screen.text()}`);
    screen.click(place.x + offset, place.y);
    return clock.advance(120);
  };
  return { ...view, enter, command, clickOn };
}
