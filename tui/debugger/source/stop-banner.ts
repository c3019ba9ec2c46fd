import type { Stop } from '../../../core/debug/stop.js';
import type { Session } from '../../../core/play/session.js';
import { wrap } from '../../screen/text.js';
import { THEME } from '../../screen/theme.js';
import type { Surface } from '../workbench/surface.js';

const FAILURES: readonly Stop['reason'][] = ['fault', 'error', 'condition'];
const MOST_CHARACTERS = 1000;

/** Says in the last rows why the game has stopped, unless it simply stepped there. Returns how many rows that took. */
export function drawStopBanner(surface: Surface, { stop, machine }: Session): number {
  const fault: Stop | undefined =
    machine.fault === undefined ? undefined : { reason: 'fault', message: machine.fault, stack: [] };
  const shown = fault ?? stop;
  const text = shown && describeReason(shown);
  if (!text) return 0;
  const background = FAILURES.includes(shown.reason) ? THEME.error : THEME.warning;
  const lines = wrap(text.slice(0, MOST_CHARACTERS), surface.width - 2).slice(0, Math.ceil(surface.height / 4));
  lines.forEach((line, index) => {
    const y = surface.height - lines.length + index;
    surface.fillRow(y, background);
    surface.write(1, y, [{ text: line, colour: THEME.onAccent }], background);
  });
  return lines.length;
}

function describeReason({ reason, message, changes = [] }: Stop): string | undefined {
  switch (reason) {
    case 'watch':
      return `This line changed ${changes.map(({ target, before, after }) => `${target}: ${before} → ${after}`).join(', ')}`;
    case 'fault':
      return `Fault: ${message}`;
    case 'log':
      return message === undefined ? 'This line logged something' : `This line logged: ${message}`;
    default:
      return message;
  }
}
