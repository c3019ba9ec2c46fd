/** Runs one play script as a test, in this thread. */
import { closeSync, openSync } from 'node:fs';
import { CompileError, isError } from '../../core/machine/diagnostics.js';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import { describeLine } from '../../core/machine/source.js';
import { CommandFailure } from '../../core/play/command.js';
import { formatEntry } from '../../core/play/log-book.js';
import type { SessionFiles } from '../../core/play/session-options.js';
import type { Session } from '../../core/play/session.js';
import { complete } from '../../core/play/task.js';
import { fileError } from '../files/file-errors.js';
import { resolveGamePath } from '../files/samples.js';
import { LineWriter } from '../session/line-writer.js';
import { openSession, type OpenedSession } from '../session/open-session.js';
import { runChecked } from './checked-script.js';
import { measureCoverage } from './coverage.js';
import { evidencePaths, failureOf, gatherEvidence, removeStale } from './evidence.js';
import { notStarted, type TestFailure, type TestOptions, type TestOutcome } from './outcome.js';

const MOST_WARNINGS = 10;

interface TouchedFiles {
  readonly inputs: string[];
  readonly outputs: string[];
  readonly updated: string[];
}

export async function runTest(path: string, options: TestOptions): Promise<TestOutcome> {
  const start = performance.now();
  const evidence = evidencePaths(path, options.outputFolder);
  removeStale([evidence.screenshot, evidence.state]);
  const touched: TouchedFiles = { inputs: [path], outputs: [], updated: [] };
  let opened: OpenedSession;
  try {
    opened = await openSession({
      ...options.settings,
      mode: 'headless',
      script: path,
      isInteractive: true,
      dataDir: options.dataDir,
      keepsDataUnchanged: true,
      adaptFiles: (files) => notingFiles(files, touched, options.updatesFrames),
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const diagnostics = error instanceof CompileError ? error.diagnostics.filter(isError) : [];
    const failure = failureOf(
      diagnostics.length > 0 ? diagnostics : [{ severity: 'error', message: error.message }],
      path,
    );
    return {
      ...notStarted(path, failure),
      inputs: [path, ...diagnostics.flatMap(({ at }) => at?.file.hostPath ?? [])],
    };
  }

  const { session, script, settings } = opened;
  const warnings: string[] = [];
  session.log.follow(({ origin, level, text, at }) => {
    if (origin !== 'game' && level === 'warning' && warnings.length < MOST_WARNINGS)
      warnings.push(inertText(at ? `${describeLine(at)}: ${text}` : text));
  });
  const closeLog = options.log && appendLog(session, options.log);
  const coverage = options.measuresCoverage ? measureCoverage(session) : undefined;
  let failure: TestFailure | undefined;
  try {
    complete(runChecked(session, script!, options.timeoutSeconds));
  } catch (error) {
    if (!(error instanceof CommandFailure)) throw error;
    const cause = failureOf([error.diagnostic], path);
    failure = { ...cause, details: [...cause.details, ...gatherEvidence(session, evidence)] };
  } finally {
    closeLog?.();
    opened.close();
  }
  const packages = [settings.game!, ...(settings.mods ?? []), settings.achievements ?? []].flat().map(resolveGamePath);
  touched.inputs.push(...packages, ...session.machine.code.files.map(({ hostPath }) => hostPath));
  const seconds = (performance.now() - start) / 1000;
  return { path, seconds, frames: session.framesPlayed, failure, warnings, ...touched, coverage: coverage?.() ?? [] };
}

function notingFiles(files: SessionFiles, touched: TouchedFiles, updatesFrames: boolean): SessionFiles {
  const write: SessionFiles['write'] = (path, content) => {
    touched.outputs.push(path);
    files.write(path, content);
  };
  const updateFrame = (path: string, png: Uint8Array): void => {
    write(path, png);
    touched.updated.push(path);
    removeStale(['diff', 'actual'].map((kind) => `${path.replace(/\.png$/i, '')}.${kind}.png`));
  };
  const read = (path: string): Uint8Array => {
    touched.inputs.push(path);
    return files.read(path);
  };
  return { ...files, read, write, updateFrame: updatesFrames ? updateFrame : undefined };
}

function appendLog(session: Session, { path, format }: NonNullable<TestOptions['log']>): () => void {
  const descriptor = openSync(path, 'a');
  const writer = new LineWriter(descriptor, (error) => session.warn(fileError('write', path, error).message));
  // A test never yields to the event loop, whose timer would flush.
  session.on('frame', () => writer.flush());
  session.log.follow((entry) => writer.write(formatEntry(entry, format)));
  return () => {
    writer.flush();
    closeSync(descriptor);
  };
}
