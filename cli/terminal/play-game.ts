/** `play` and `debug`: one game on this process's own terminal, with this host's sound, files and settings. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listSamples } from '../../adapters/files/samples.js';
import { openSession, type OpenedSession } from '../../adapters/session/open-session.js';
import { Speaker } from '../../adapters/sound/speaker.js';
import { dataFolder } from '../../adapters/storage/data-folder.js';
import { InputError } from '../../core/machine/errors.js';
import { chooseGame } from '../../tui/game-menu.js';
import { DEBUGGER_MODE } from '../../tui/modes.js';
import { GameLoop } from '../../tui/play/game-loop.js';
import { Viewer } from '../../tui/play/viewer.js';
import type { Preferences, Settings } from '../../tui/preferences.js';
import { EXIT, type ExitStatus } from '../command.js';
import { sessionRequest } from '../run/session-flags.js';
import { ClosingReport } from './closing-report.js';
import { LocalTty, requireTerminal } from './local-tty.js';
import { preferencesOf, type ScreenFlags } from './screen-flags.js';
import { readSettingsFile, savePreferences } from './settings-file.js';
import { SYSTEM_CLOCK } from './system-clock.js';

type ScreenCommand = 'play' | 'debug';

/** The others suit one game or one terminal, so a key changes them only for now. */
const REMEMBERED: readonly string[] = ['volume', 'muted', 'filter'] satisfies (keyof Preferences)[];

export async function playGame(command: ScreenCommand, flags: ScreenFlags): Promise<ExitStatus> {
  const settingsPath = flags.settings ?? join(dataFolder(flags['data-dir']), 'settings.json');
  const settings = { ...readSettingsFile(settingsPath, flags.settings === undefined), ...preferencesOf(flags) };
  const open = (game: string | undefined): Promise<OpenedSession> =>
    openSession({ ...sessionRequest(game, flags, 'screen'), watch: flags.watch });
  const report = new ClosingReport();
  const changes: Partial<Preferences> = {};

  // Only a game that would have played is told of the missing terminal: a misspelt command reads as a game.
  if (flags.game === undefined || existsSync(flags.game) || isSample(flags.game)) requireTerminal(command);
  let opened = flags.game === undefined && flags.script === undefined ? undefined : await open(flags.game);
  let tty: LocalTty | undefined;
  try {
    requireTerminal(command);
    tty = new LocalTty();
    tty.terminal.colours = settings.colours;
    const sample = opened ? undefined : await Promise.race([chooseSample(tty), tty.ended]);
    if (sample) opened = await tty.terminal.holdInputUntil(open(sample.name));
    if (opened) {
      report.follow(opened.session);
      await showGame(command, opened, tty, settings, changes, flags.record);
    }
  } finally {
    await tty?.close();
    report.print();
    report.attempt(() => opened?.close(), opened && flags.record && `wrote ${flags.record}`);
    report.attempt(() => savePreferences(settingsPath, changes));
  }
  tty.passOnSignal();
  return report.hasFailed ? EXIT.failure : EXIT.success;
}

function isSample(game: string): boolean {
  return listSamples().some(({ name }) => name === game);
}

function chooseSample(tty: LocalTty): Promise<{ name: string } | undefined> {
  const games = listSamples().map((sample) => ({ ...sample, detail: `halfblock ${sample.name}` }));
  if (games.length === 0) throw new InputError('no samples are installed; name a game');
  const note = 'For a game of your own: halfblock play FOLDER';
  return chooseGame(tty.terminal, { title: 'Samples', games, note, suspend: tty.suspend });
}

async function showGame(
  command: ScreenCommand,
  { session, script }: OpenedSession,
  tty: LocalTty,
  settings: Settings,
  changes: Partial<Preferences>,
  recording: string | undefined,
): Promise<void> {
  const { terminal } = tty;
  if (script) session.startScript(script);
  const speaker = new Speaker(() => terminal.requestPaint());
  const loop = new GameLoop(session, SYSTEM_CLOCK, speaker);
  const viewer = new Viewer({
    terminal,
    loop,
    settings,
    permissions: ['play', 'control', 'debug', 'files'],
    suspend: tty.suspend,
    recordingPath: () => recording ?? unusedRecordingPath(session.machine.info.title),
    remember(changed) {
      Object.assign(changes, Object.fromEntries(Object.entries(changed).filter(([name]) => REMEMBERED.includes(name))));
    },
  });
  try {
    if (command === 'debug') {
      await viewer.modes.show(DEBUGGER_MODE);
      loop.stopAtFirstLine();
    }
    loop.start();
    await Promise.race([viewer.finished, tty.ended]);
  } finally {
    viewer.close();
    loop.stop();
    await Promise.all([speaker.close(), tty.close()]);
  }
}

/** In the working directory. */
function unusedRecordingPath(title: string): string {
  const stem = (title.toLowerCase().match(/[a-z\d]+/g) ?? ['recording']).join('-').slice(0, 40);
  let number = 1;
  while (existsSync(`${stem}-${number}.play`)) number++;
  return `${stem}-${number}.play`;
}
