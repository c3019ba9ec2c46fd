/** `play` and `debug`: one game on this process's own terminal, with this host's sound, files and settings. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listenForEditors } from '../../adapters/dap/listener.js';
import { listSamples, resolveGamePath } from '../../adapters/files/samples.js';
import { openSession, type OpenedSession } from '../../adapters/session/open-session.js';
import { Speaker } from '../../adapters/sound/speaker.js';
import { dataFolder } from '../../adapters/storage/data-folder.js';
import { InputError } from '../../core/machine/errors.js';
import { chooseGame } from '../../tui/game-menu.js';
import { DEBUGGER_MODE } from '../../tui/modes.js';
import { GameLoop } from '../../tui/play/game-loop.js';
import { Viewer } from '../../tui/play/viewer.js';
import { EXIT, type ExitStatus } from '../command.js';
import { sessionRequest } from '../run/session-flags.js';
import { ClosingReport } from './closing-report.js';
import { LocalTty, requireTerminal } from './local-tty.js';
import { preferencesOf, type ScreenFlags } from './screen-flags.js';
import { SettingsFile } from './settings-file.js';
import { SYSTEM_CLOCK } from './system-clock.js';

type ScreenCommand = 'play' | 'debug';

interface LocalHost {
  readonly tty: LocalTty;
  readonly speaker: Speaker;
  readonly settingsFile: SettingsFile;
}

const FIRST_SAMPLE = 'ember';
/** The longest that a game waits for the sound device, so that its first sound is heard. */
const SOUND_WAIT = 250;

export async function playGame(command: ScreenCommand, flags: ScreenFlags): Promise<ExitStatus> {
  const settingsPath = flags.settings ?? join(dataFolder(flags['data-dir']), 'settings.json');
  const settingsFile = new SettingsFile(settingsPath, flags.settings === undefined);
  const open = (game: string | undefined): Promise<OpenedSession> =>
    openSession({ ...sessionRequest(game, flags, 'screen'), watch: flags.watch });
  // A misspelt command reads as a game, and is better told that no such game exists.
  if (flags.game === undefined || existsSync(resolveGamePath(flags.game))) requireTerminal(command);

  const report = new ClosingReport();
  let tty: LocalTty | undefined;
  let opened: OpenedSession | undefined;
  const speaker = new Speaker(() => tty?.terminal.requestPaint());
  try {
    if (flags.game !== undefined || flags.script !== undefined) opened = await open(flags.game);
    tty = new LocalTty();
    tty.terminal.colours = flags.colours ?? settingsFile.settings.colours;
    const sample = opened ? undefined : await Promise.race([chooseSample(tty), tty.ended]);
    if (sample) opened = await tty.terminal.holdInputUntil(open(sample.path));
    if (opened) {
      report.follow(opened.session);
      await showGame(command, flags, opened, { tty, speaker, settingsFile });
    }
  } finally {
    await Promise.all([tty?.close(), speaker.close()]);
    report.print();
    report.attempt(() => opened?.close(), opened && flags.record && `wrote ${flags.record}`);
    report.attempt(() => settingsFile.save());
  }
  tty.passOnSignal();
  return report.hasFailed ? EXIT.failure : EXIT.success;
}

function chooseSample(tty: LocalTty): Promise<{ path: string } | undefined> {
  const samples = listSamples();
  const systemWidth = Math.max(...samples.map(({ system }) => system.length));
  const games = samples.map((sample) => ({
    ...sample,
    detail: `${sample.system.padEnd(systemWidth)}  halfblock ${sample.name}`,
  }));
  games.sort((a, b) => Number(b.name === FIRST_SAMPLE) - Number(a.name === FIRST_SAMPLE));
  if (games.length === 0) throw new InputError('no samples are installed; name a game');
  const note = 'For a game of your own: halfblock play FOLDER';
  return chooseGame(tty.terminal, { title: 'Samples', games, note, suspend: tty.suspend });
}

async function showGame(
  command: ScreenCommand,
  flags: ScreenFlags,
  { session, script, isResumed }: OpenedSession,
  { tty, speaker, settingsFile }: LocalHost,
): Promise<void> {
  if (script) session.startScript(script);
  const loop = new GameLoop(session, SYSTEM_CLOCK, speaker);
  const viewer = new Viewer({
    terminal: tty.terminal,
    loop,
    settings: { ...settingsFile.settings, ...preferencesOf(flags) },
    permissions: ['play', 'control', 'debug', 'files'],
    suspend: tty.suspend,
    recordingPath: () => flags.record ?? unusedRecordingPath(session.machine.info.title),
    remember: (changes) => settingsFile.remember(changes),
  });
  const stopListening = flags.attach ? admitEditors(loop, flags['await-editor']) : undefined;
  try {
    if (command === 'debug') {
      await viewer.modes.show(DEBUGGER_MODE);
      if (isResumed && !script) session.debugger.halt({ reason: 'pause' });
      else loop.stopAtFirstLine();
    } else await tty.terminal.holdInputUntil(speaker.opened(SOUND_WAIT));
    loop.start();
    await Promise.race([viewer.finished, tty.ended]);
  } finally {
    stopListening?.();
    viewer.close();
    loop.stop();
  }
}

/** A game that an editor has launched waits until its breakpoints are set. */
function admitEditors(loop: GameLoop, launchName: string | undefined): () => void {
  let isWaiting = launchName !== undefined;
  if (isWaiting) loop.pause();
  const begin = (): void => {
    if (isWaiting) loop.resume();
    isWaiting = false;
  };
  return listenForEditors({ session: loop.session, wake: () => loop.wake(), begin }, launchName);
}

/** In the working directory. */
function unusedRecordingPath(title: string): string {
  const stem = (title.toLowerCase().match(/[a-z\d]+/g) ?? ['recording']).join('-').slice(0, 40);
  let number = 1;
  while (existsSync(`${stem}-${number}.play`)) number++;
  return `${stem}-${number}.play`;
}
