import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Exploration, type ExploreResult } from '../../adapters/explore/exploration.js';
import { checkWritable } from '../../adapters/session/host-files.js';
import { LineWriter } from '../../adapters/session/line-writer.js';
import { CompileError } from '../../core/machine/diagnostics.js';
import { inertText } from '../../core/machine/inert-text.js';
import { CommandFailure } from '../../core/play/command.js';
import { parseButtons } from '../../core/play/controls.js';
import { EXIT, type ExitStatus } from '../command.js';
import type { GameFlags } from '../game-flags.js';
import { ProgressLine } from '../progress-line.js';
import { sessionRequest } from '../run/session-flags.js';
import { describeExploration } from './explore-report.js';

export interface ExploreFlags extends GameFlags {
  readonly game: string;
  readonly frames: number;
  readonly invariant: string[] | undefined;
  readonly buttons: string | undefined;
  readonly output: string;
}

const TURN_MS = 50;

export async function exploreGame(flags: ExploreFlags): Promise<ExitStatus> {
  const exploration = await Exploration.open(sessionRequest(flags.game, flags, 'headless'), {
    frames: flags.frames,
    invariants: flags.invariant ?? [],
    buttons: flags.buttons === undefined ? undefined : parseButtons(flags.buttons.replaceAll(',', '+')),
    outputFolder: flags.output,
  });
  try {
    checkWritable(join(flags.output, 'finding.play'));
    const result = await drive(exploration);
    const output = new LineWriter(1, () => {});
    for (const line of describeExploration(result, exploration.opened.session)) output.write(inertText(line));
    output.flush();
    const problems = result.findings.length + result.unchecked.length + (result.story?.deadEnds.length ?? 0);
    return problems > 0 ? EXIT.failure : EXIT.success;
  } catch (error) {
    throw error instanceof CommandFailure ? new CompileError([error.diagnostic]) : error;
  } finally {
    exploration.opened.close();
  }
}

/** The first Ctrl-C ends the search and keeps what it has found. */
async function drive(exploration: Exploration): Promise<ExploreResult> {
  const progress = new ProgressLine();
  const hurry = (): void => exploration.hurry();
  process.once('SIGINT', hurry);
  const task = exploration.run();
  try {
    for (;;) {
      for (const end = performance.now() + TURN_MS; performance.now() < end;) {
        const step = task.next();
        if (step.done) return step.value;
      }
      progress.update(() => exploration.progress);
      await nextTurn();
    }
  } finally {
    progress.clear();
    process.off('SIGINT', hurry);
  }
}
