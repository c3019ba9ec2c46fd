/** Writes what was played as a play script. */
import { stateOf } from '../debug/snapshot.js';
import { frameStartBefore, visit } from '../debug/travel.js';
import { nameOf } from '../machine/files.js';
import type { Input, Pointer } from '../machine/input.js';
import { hexOf } from './bytes.js';
import { buttonsOf } from './controls.js';
import { entriesOf, type Journal } from './journal.js';
import { formatGameLine, RECORDING_VERSION } from './script-header.js';
import type { SessionFiles } from './session-options.js';
import type { Session } from './session.js';
import { encodeStateFile } from './state-file.js';
import { quote } from './words.js';

const STORED_BYTES_A_LINE = 48;

/** Everything from the game's start, without what was rewound. */
export function writeRecording(session: Session, files: SessionFiles, path: string): void {
  const { journal, ending } = endOfRecording(session);
  const mark = `recording ${RECORDING_VERSION} ${session.options.gameFiles?.fingerprint() ?? ''}`.trimEnd();
  writeJournal(session, files, path, journal, { heading: [], header: [mark], ending: [ending] });
}

/** The lines that go before a script's `game` line, after it, and at the end. */
export type ScriptParts = Readonly<Record<'heading' | 'header' | 'ending', readonly string[]>>;

/** Returns the lines that it wrote. A start that no input leads to goes into `PATH.state`. */
export function writeJournal(
  session: Session,
  files: SessionFiles,
  path: string,
  journal: Journal,
  { heading, header, ending }: ScriptParts,
): string[] {
  const entries = entriesOf(journal);
  const [first] = entries;
  let opening = storedLines(session.options.stored ?? new Map());
  if (first.kind === 'state') {
    const { system, id: game, title } = session.machine.info;
    files.write(`${path}.state`, encodeStateFile({ system, game, title, frame: first.frame }, stateOf(first.snapshot)));
    opening = [`load ${quote(`${nameOf(path.replaceAll('\\', '/'))}.state`)}`, ...(first.inFrame ? ['wait 1'] : [])];
  }
  const lines = [
    ...heading,
    formatGameLine(files.gameSettings(path)),
    ...header,
    ...opening,
    ...commandsOf(entries),
    ...ending,
  ];
  files.write(path, `${lines.join('\n')}\n`);
  return lines;
}

/** A script can only end between frames, so an unfinished frame is left out, unless it shows a fault. */
function endOfRecording(session: Session): { journal: Journal; ending: string } {
  const { machine, timeline, world, stop } = session;
  const here = (): { journal: Journal; ending: string } => ({
    journal: timeline.journal,
    ending: `expect-hash ${world.hash()}`,
  });
  if (!machine.inFrame) return here();
  if (stop?.reason === 'fault') return { journal: timeline.journal, ending: '# The game faults in that last frame.' };
  const { moment, frames } = frameStartBefore(timeline, 1);
  if (frames === 1) return visit(timeline, moment, here);
  return { journal: timeline.journal, ending: '# The recording ends in the middle of that last frame.' };
}

function storedLines(stored: ReadonlyMap<string, Uint8Array>): string[] {
  return [...stored].flatMap(([name, bytes]) =>
    Array.from({ length: Math.max(1, Math.ceil(bytes.length / STORED_BYTES_A_LINE)) }, (_, index) => {
      const part = bytes.subarray(index * STORED_BYTES_A_LINE, (index + 1) * STORED_BYTES_A_LINE);
      return `stored ${quote(name)} ${hexOf(part, '')}`.trimEnd();
    }),
  );
}

/** The commands that give a journal's frames and edits, and leave nothing held. */
export function commandsOf(entries: readonly Journal[]): string[] {
  const lines: string[] = [];
  let held: string[] = [];
  let pointer = pointerLine(undefined);
  const changeTo = (input: Input): void => {
    const wanted = buttonsOf(input);
    const released = held.filter((button) => !wanted.includes(button));
    const added = wanted.filter((button) => !held.includes(button));
    if (released.length > 0) lines.push(`release ${released.join('+')}`);
    if (added.length > 0) lines.push(`hold ${added.join('+')}`);
    if (pointerLine(input.pointer) !== pointer) lines.push(pointerLine(input.pointer));
    for (const { name, args } of input.events ?? []) lines.push([name, ...args.map(quote)].join(' '));
    held = wanted;
    pointer = pointerLine(input.pointer);
  };

  let playedByPress = 0;
  for (const [index, entry] of entries.entries()) {
    if (entry.kind === 'command') lines.push(entry.line);
    if (entry.kind !== 'frames') continue;
    const count = entry.count - playedByPress;
    const next = entries.at(index + 1);
    const pressed = next?.kind === 'frames' ? releasedBetween(entry.input, next.input) : [];
    const isPress = pressed.length > 0 && pressed.every((button) => !held.includes(button));
    playedByPress = Number(isPress);
    if (isPress && next?.kind === 'frames') {
      changeTo({ ...next.input, events: entry.input.events });
      lines.push(`press ${pressed.join('+')}${count > 1 ? ` ${count}` : ''}`);
    } else {
      changeTo(entry.input);
      // A system's command makes its frame an entry of its own, though no input changes after it.
      const waited = /^wait (\d+)$/.exec(lines.at(-1) ?? '');
      if (waited) lines[lines.length - 1] = `wait ${Number(waited[1]) + count}`;
      else if (count > 0) lines.push(`wait ${count}`);
    }
  }
  changeTo({ pads: [] });
  return lines;
}

/** The buttons that go up from one input to the next, if nothing else changes. */
function releasedBetween(first: Input, second: Input): string[] {
  const [before, after] = [buttonsOf(first), buttonsOf(second)];
  const changesMore = second.events?.length || pointerLine(first.pointer) !== pointerLine(second.pointer);
  if (changesMore || after.some((button) => !before.includes(button))) return [];
  return before.filter((button) => !after.includes(button));
}

function pointerLine(pointer: Pointer | undefined): string {
  if (!pointer) return 'pointer off';
  return `pointer ${pointer.x} ${pointer.y}${pointer.left ? ' left' : ''}${pointer.right ? ' right' : ''}`;
}
