import type { Breakpoint } from '../../core/debug/breakpoints.js';
import type { FrameTrace } from '../../core/debug/frame-trace.js';
import type { MemoryLocation, StackFrame } from '../../core/machine/inspection.js';
import type { Session } from '../../core/play/session.js';
import type { Desk } from './workbench/pane.js';
import { Prompt, type Completions } from './workbench/prompt.js';

/** What the debugger's panes know of their screen. */
export interface DebugDesk extends Desk {
  /** Gives the memory panel the focus, at this address. */
  showMemory(location: MemoryLocation): void;
  /** Queues a play command that runs the game. */
  move(line: string): void;
  /** The machine's, read once for all panels: after a stack overflow that takes long. */
  stack(): readonly StackFrame[];
  /** What happened in the last frame. Throws an `InputError` that says why that cannot be known. */
  trace(): FrameTrace;
}

export function watchOn({ debugger: { breakpoints } }: Session, target: string): Breakpoint | undefined {
  return breakpoints.all.find((breakpoint) => breakpoint.kind === 'watch' && breakpoint.target === target);
}

export function toggleWatch({ session, viewer }: Desk, target: string): void {
  const { breakpoints, selectedFrame } = session.debugger;
  const watch = watchOn(session, target);
  if (watch) breakpoints.remove([watch.id]);
  else breakpoints.add({ kind: 'watch', target }, selectedFrame);
  viewer.notify(`${watch ? 'no longer watching' : 'watching'} ${target}`);
}

export function askForWatch(desk: Desk, suggestion?: string): void {
  const accept = (text: string): void => {
    const target = text.trim();
    if (target !== '' && !watchOn(desk.session, target)) toggleWatch(desk, target);
  };
  const complete = nameCompleter(desk.session);
  desk.ask(new Prompt({ label: 'Watch', text: suggestion, isSelected: true, accept, complete }));
}

/** Completes the names of variables and regions, as the console does for `watch`. */
export function nameCompleter(session: Session): (text: string) => Completions {
  const command = 'watch ';
  return (text) => {
    const { start, words } = session.commands.complete(session, command + text);
    return { start: start - command.length, words };
  };
}
