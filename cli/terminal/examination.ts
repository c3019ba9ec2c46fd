/** Asks the terminal about itself, for `doctor`. */
import { openSync } from 'node:fs';
import { WriteStream } from 'node:tty';
import terminalKit from 'terminal-kit';
import { guessCapabilities, type Capabilities } from '../../tui/terminal/capabilities.js';
import { Connection } from '../../tui/terminal/connection.js';
import { SYSTEM_CLOCK } from './system-clock.js';

export interface Examination {
  readonly capabilities: Capabilities;
  readonly environment: NodeJS.ProcessEnv;
  /** The kind of terminal that terminal-kit takes it for. */
  readonly family: string;
  /** Absent without a terminal. */
  readonly size?: { readonly columns: number; readonly rows: number };
  /** The median, in milliseconds. */
  readonly roundTrip?: number;
  /** Palette entry 231, which is white unless a theme has changed the 256 colours. */
  readonly paletteWhite?: Rgb;
}

type Rgb = Readonly<Record<'r' | 'g' | 'b', number>>;

/** The parts of terminal-kit that its typings leave out. */
interface TerminalKit {
  guessTerminal(): { readonly appId?: string; readonly generic: string };
  createTerminal(options: object): { getColor(entry: number): Promise<Rgb>; grabInput(isOn: boolean): void };
}

const ROUND_TRIPS = 5;
const PALETTE_WHITE = 231;

export async function examineTerminal(): Promise<Examination> {
  const kit = terminalKit as unknown as TerminalKit;
  const { env: environment, stdin: input } = process;
  const { appId, generic } = kit.guessTerminal();
  const known = { environment, family: appId ?? generic };
  const output = input.isTTY && environment.TERM !== 'dumb' ? terminalOutput() : undefined;
  if (!output) return { ...known, capabilities: guessCapabilities(environment) };

  input.setRawMode(true);
  // First, because terminal-kit gives up early: a late answer is then read along with ours, and not by the shell.
  const term = kit.createTerminal({ stdin: input, stdout: output, generic: 'xterm-256color', isTTY: true });
  const paletteWhite = await term.getColor(PALETTE_WHITE).catch(() => undefined);
  term.grabInput(false);

  const connection = new Connection({ input, output, environment, clock: SYSTEM_CLOCK }, { event() {}, replied() {} });
  input.setRawMode(true).resume();
  try {
    await connection.open();
    const times: number[] = [];
    while (connection.capabilities.answered && times.length < ROUND_TRIPS) times.push(await connection.roundTrip());
    const roundTrip = times.sort((a, b) => a - b).at(ROUND_TRIPS >> 1);
    const size = { columns: output.columns, rows: output.rows };
    return { ...known, capabilities: connection.capabilities, size, roundTrip, paletteWhite };
  } finally {
    await connection.close();
    input.setRawMode(false).pause();
  }
}

/** The report is often piped into a file or a pager, and the terminal can still be asked. */
function terminalOutput(): WriteStream | undefined {
  if (process.stdout.isTTY) return process.stdout;
  try {
    return new WriteStream(openSync('/dev/tty', 'w')).unref();
  } catch {
    return undefined;
  }
}
