/** Opens a game by its path and gives a `Session` that is wired to this host. Every command that runs a game starts here. */
import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { NO_SET, setsOf } from '../../core/achievements/set-files.js';
import { DEFAULT_HISTORY_BYTES } from '../../core/debug/history.js';
import { InputError } from '../../core/machine/errors.js';
import type { Storage } from '../../core/machine/host.js';
import type { GameInfo } from '../../core/machine/machine.js';
import { SourceFile } from '../../core/machine/source.js';
import type { Game } from '../../core/machine/system.js';
import { readAllFiles } from '../../core/play/game-storage.js';
import type { LogFormat } from '../../core/play/log-book.js';
import { readHeader, type GameSettings, type ScriptHeader } from '../../core/play/script-header.js';
import { parseScript, type PlayScript } from '../../core/play/script.js';
import type { SessionFiles, SessionOptions } from '../../core/play/session-options.js';
import { Session } from '../../core/play/session.js';
import { createCodecs } from '../codecs/codecs.js';
import { openGame } from '../files/open-game.js';
import { readFileBytes } from '../files/read-file.js';
import { resolveGamePath } from '../files/samples.js';
import { dataFolder, gameFolder } from '../storage/data-folder.js';
import { openDiskStorage } from '../storage/disk-storage.js';
import { GameReads } from './game-reads.js';
import { withoutHostPaths } from './hidden-paths.js';
import { besideScript, checkWritable, hostFiles, mapPaths, readScriptFile } from './host-files.js';

/**
 * The settings that are given here win over those on the script's `game` line. `game` may itself be a play script, or
 * a state file that names its game.
 */
export interface SessionRequest extends GameSettings {
  /**
   * A `screen` uses the player's data and a random seed, unless a script with a `game` line runs. `headless` uses
   * seed 0, and stored data only from `dataDir`.
   */
  readonly mode: SessionOptions['mode'];
  readonly script?: string;
  /** Commands will come from elsewhere, as from standard input or a program, so history is kept for them. */
  readonly isInteractive?: boolean;
  /** No command will run, unless there is a script; the game then starts a little sooner. */
  readonly takesNoCommands?: boolean;
  readonly dataDir?: string;
  /** The stored data is read, but what the game writes stays in memory. */
  readonly keepsDataUnchanged?: boolean;
  readonly historyBytes?: number;
  readonly frameLimit?: number;
  readonly log?: string;
  readonly logFormat?: LogFormat;
  /** Written by `close`. */
  readonly record?: string;
  /** Reloads when a file of the game changes. */
  readonly watch?: boolean;
  /** Refuses every command that names a file, and keeps the host's paths out of all messages, as for a remote player. */
  readonly hidesFiles?: boolean;
  /** Wraps the files that commands read and write. */
  readonly adaptFiles?: (files: SessionFiles) => SessionFiles;
  /** Opens each folder of the player's data, for a host that puts limits on it. */
  readonly openStorage?: (folder: string) => Storage;
}

export interface OpenedSession {
  readonly session: Session;
  /** Parsed, and not started: give it to `session.startScript`. */
  readonly script: PlayScript | undefined;
  readonly settings: GameSettings;
  /** The game is where a state file left it, and not at its start. */
  readonly isResumed: boolean;
  /** Closes the session and the log file, and writes the recording, which can throw an `InputError`. */
  readonly close: () => void;
}

/** Throws a `CompileError` for the game or the script, or an `InputError`. */
export async function openSession(given: SessionRequest): Promise<OpenedSession> {
  const isScript = given.script === undefined && given.game?.toLowerCase().endsWith('.play') === true;
  const state = given.game?.toLowerCase().endsWith('.state') ? await readState(given.game) : undefined;
  let request = state ? { ...given, game: undefined } : given;
  if (isScript) request = { ...given, game: undefined, script: resolveGamePath(given.game!) };
  const scriptFile = request.script === undefined ? undefined : openScript(request.script, request);
  const headerFile = state?.gameLine ?? scriptFile;
  const header = headerFile && readHeader(headerFile);
  const settings = settingsOf(request, header, headerFile?.hostPath);
  if (request.record !== undefined) checkWritable(request.record);

  const { system, game } = await openGame(settings.game!, settings);
  const codecs = createCodecs();
  const reads = new GameReads(request.hidesFiles ? withoutHostPaths(game) : game);
  const loaded = reads.during(() => system.load(reads.game, codecs));
  const files = hostFiles(settings);
  const folder = playerFolder(request, header, loaded.info);
  const session = new Session({
    system,
    game: loaded,
    codecs,
    commands:
      request.takesNoCommands && !scriptFile ? [] : (await import('../../core/play/commands/all.js')).PLAY_COMMANDS,
    mode: request.mode,
    start: { seed: settings.seed!, tier: settings.tier ?? 'auto', map: settings.map, autoChoices: settings.choose },
    maxSteps: settings.maxSteps,
    frameLimit: request.frameLimit,
    historyBytes: 0,
    files: request.hidesFiles ? undefined : (request.adaptFiles?.(files) ?? files),
    gameFiles: reads,
    now: () => new Date().toISOString(),
    ...(folder === undefined ? { stored: header?.stored } : playerData(request, folder)),
  });
  const setFiles = await attachAchievements(session, reads.game, { ...request, ...settings }, folder);

  if (state) session.saves.restore(state.bytes, given.game!);
  const script = scriptFile && parseScript(scriptFile, session.commands);
  const needsHistory = request.mode === 'screen' || request.isInteractive || request.record !== undefined;
  if (needsHistory || script?.needsHistory) session.keepHistory(request.historyBytes ?? DEFAULT_HISTORY_BYTES);

  if (request.mode === 'screen' && !script) tellTime(session);

  const endings = [() => session.close()];
  if (request.log !== undefined) {
    const { writeLogFile } = await import('./log-file.js');
    endings.push(writeLogFile(session.log, request.log, request.logFormat ?? 'text', (text) => session.warn(text)));
  }
  if (request.watch) endings.push(await reloadOnChange(session, settings, setFiles, request.log));
  const { record } = request;
  if (record !== undefined) {
    const { writeRecording } = await import('../../core/play/recording.js');
    endings.push(() => writeRecording(session, files, record));
  }
  warnIfChanged(session, scriptFile, header);
  const close = (): void => endings.splice(0).forEach((end) => end());
  return { session, script, settings, isResumed: state !== undefined, close };
}

/** As input, so that history and recordings hold it. */
function tellTime({ system, controls }: Session): void {
  if (system.clockCommand === undefined) return;
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  controls.send({ name: system.clockCommand, args: [local.toISOString().replace(/\..*/, '')] });
}

function openScript(path: string, { hidesFiles }: SessionRequest): SourceFile {
  const file = readScriptFile(path);
  return hidesFiles ? new SourceFile(basename(path), basename(path), file.text) : file;
}

async function readState(path: string): Promise<{ bytes: Uint8Array; gameLine: SourceFile }> {
  const bytes = readFileBytes(path);
  return { bytes, gameLine: (await import('./standalone-state.js')).gameLineOf(bytes, path) };
}

function settingsOf(request: SessionRequest, header: ScriptHeader | undefined, headerPath?: string): GameSettings {
  const scripted = mapPaths(header?.settings ?? {}, (path) => {
    const beside = besideScript(path, headerPath);
    return existsSync(beside) || resolveGamePath(path) === path ? beside : path;
  });
  const asked = Object.entries(request).filter(([, value]) => value !== undefined);
  const settings: GameSettings = { ...scripted, ...Object.fromEntries(asked) };
  if (settings.game === undefined) {
    const { script } = request;
    throw new InputError(script === undefined ? 'no game is named' : `${script} has no 'game' line, so name its game`);
  }

  const isPlayer = request.mode === 'screen' && scripted.game === undefined;
  const isUnattended = request.mode === 'headless' && request.script === undefined && !request.isInteractive;
  return {
    ...settings,
    seed: settings.seed ?? (isPlayer ? Math.floor(Math.random() * 2 ** 32) : 0),
    choose: settings.choose ?? (isUnattended ? [] : undefined),
  };
}

/** Nothing when the run uses none of the player's data. */
function playerFolder(
  { mode, dataDir }: SessionRequest,
  header: ScriptHeader | undefined,
  info: GameInfo,
): string | undefined {
  const bringsOwnData = header && (header.fingerprint !== undefined || header.stored.size > 0);
  const isTest = header?.settings.game !== undefined;
  if (bringsOwnData || (dataDir === undefined && (mode === 'headless' || isTest))) return undefined;
  return gameFolder(dataFolder(dataDir), info);
}

/** Gives the set's files. A game without a set loads none of the code for one. */
async function attachAchievements(
  session: Session,
  game: Game,
  { achievements: named, hidesFiles, keepsDataUnchanged, openStorage = openDiskStorage }: SessionRequest,
  folder: string | undefined,
): Promise<string[]> {
  const found = named === undefined ? setsOf(game) : [];
  if (named === NO_SET || (named === undefined && found.length === 0)) return [];
  const { attachSet } = await import('../achievements/attach-set.js');
  const storage = folder === undefined || keepsDataUnchanged ? undefined : openStorage(join(folder, 'achievements'));
  return attachSet(session, { game, named, found, hidesFiles, storage });
}

function playerData(
  { mode, keepsDataUnchanged, openStorage = openDiskStorage }: SessionRequest,
  folder: string,
): Pick<SessionOptions, 'stored' | 'disk' | 'slots' | 'remembered'> {
  const disk = openStorage(join(folder, 'storage'));
  const own = { stored: readAllFiles(disk), disk: keepsDataUnchanged ? undefined : disk };
  if (mode === 'headless') return own;
  return { ...own, slots: openStorage(join(folder, 'states')), remembered: openStorage(join(folder, 'debug')) };
}

async function reloadOnChange(
  session: Session,
  { game, mods = [] }: GameSettings,
  otherFiles: readonly string[],
  log: string | undefined,
): Promise<() => void> {
  const { watchFiles } = await import('./watch-files.js');
  const packages = [game!, ...mods].map(resolveGamePath);
  return watchFiles(
    () => [...packages, ...otherFiles, ...session.machine.code.files.map(({ hostPath }) => hostPath)],
    () => session.submit('reload'),
    (path) => log !== undefined && resolve(path) === resolve(log),
  );
}

function warnIfChanged(session: Session, file: SourceFile | undefined, header: ScriptHeader | undefined): void {
  if (!file || !header?.fingerprint || header.fingerprint === session.options.gameFiles?.fingerprint()) return;
  session.warn(`the game's files have changed since ${file.name} was recorded, so it may play differently`);
}
