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

/** Everything from the game's start, without what was rewound. A start that no input leads to goes into `PATH.state`. */
export function writeRecording(session: Session, files: SessionFiles, path: string): void {
  const { journal, ending } = endOfRecording(session);
  const entries = entriesOf(journal);
  const [first] = entries;
  let opening = storedLines(session.options.stored ?? new Map());
  if (first.kind === 'state') {
    const { system, id: game, title } = session.machine.info;
    files.write(`${path}.state`, encodeStateFile({ system, game, title, frame: first.frame }, stateOf(first.snapshot)));
    opening = [`load ${quote(`${nameOf(path.replaceAll('\\', '/'))}.state`)}`, ...(first.inFrame ? ['wait 1'] : [])];
  }
  const lines = [
    formatGameLine(files.gameSettings(path)),
    `recording ${RECORDING_VERSION} ${session.options.gameFiles?.fingerprint() ?? ''}`.trimEnd(),
    ...opening,
    ...commandsOf(entries),
    ending,
  ];
  files.write(path, `${lines.join('\n')}\n`);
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

  for (const entry of entries) {
    if (entry.kind === 'command') lines.push(entry.line);
    if (entry.kind !== 'frames') continue;
    changeTo(entry.input);
    lines.push(`wait ${entry.count}`);
  }
  changeTo({ pads: [] });
  return lines;
}

function pointerLine(pointer: Pointer | undefined): string {
  if (!pointer) return 'pointer off';
  return `pointer ${pointer.x} ${pointer.y}${pointer.left ? ' left' : ''}${pointer.right ? ' right' : ''}`;
}
