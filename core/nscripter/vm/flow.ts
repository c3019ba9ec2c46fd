/** Where the script is: its next statement, its calls and its loops. All are indexes into the program's statements. */
import * as v from 'valibot';
import { SCRIPT_LIMITS } from '../limits.js';
import { ScriptFault } from '../script-fault.js';
import { PLACE, type Place, type Program } from '../script/program.js';
import { COUNT, FLAG, INT, type Infer } from '../state/fields.js';
import { PIECE } from '../state/story.js';

const CALL = v.object({
  /** `command` is a call through `defsub`; the last three are calls by the engine itself. */
  kind: v.picklist(['gosub', 'command', 'text', 'pretext', 'menu']),
  from: PLACE,
  returnTo: PLACE,
  /** The rest of the line of text that was interrupted. */
  pending: v.array(PIECE),
  isPage: FLAG,
  /** How many arguments `getparam` has taken. */
  taken: COUNT,
});

/** `at` is the `for` statement, and `depth` the number of calls under it. */
const LOOP = v.object({ at: PLACE, end: INT, step: INT, depth: COUNT });

export const FLOW = v.object({ current: PLACE, next: PLACE, calls: v.array(CALL), loops: v.array(LOOP) });

export type Call = Omit<Infer<typeof CALL>, 'from' | 'returnTo'> & { readonly from: number; readonly returnTo: number };
export type Loop = Omit<Infer<typeof LOOP>, 'at'> & { readonly at: number };

export class Flow {
  /** The statement that ran last, or that is waiting. */
  current: number;
  next: number;
  calls: Call[] = [];
  loops: Loop[] = [];
  readonly #program: Program;

  constructor(program: Program, start: number) {
    this.#program = program;
    this.current = this.next = start;
  }

  static unpack(program: Program, packed: Infer<typeof FLOW>, lost: (label: string) => never): Flow {
    const find = (place: Place): number => program.indexOf(place) ?? lost(place[0]);
    const flow = new Flow(program, find(packed.next));
    flow.current = program.indexOf(packed.current) ?? flow.next;
    flow.calls = packed.calls.map((call) => ({ ...call, from: find(call.from), returnTo: find(call.returnTo) }));
    flow.loops = packed.loops.map((loop) => ({ ...loop, at: find(loop.at) }));
    return flow;
  }

  pack(next = this.next): Infer<typeof FLOW> {
    const place = (index: number): Place => this.#program.placeOf(index);
    return {
      current: place(this.current),
      next: place(next),
      calls: this.calls.map((call) => ({ ...call, from: place(call.from), returnTo: place(call.returnTo) })),
      loops: this.loops.map((loop) => ({ ...loop, at: place(loop.at) })),
    };
  }

  innermost(kind: Call['kind']): Call | undefined {
    return this.calls.findLast((call) => call.kind === kind);
  }

  isIn(kind: Call['kind']): boolean {
    return this.innermost(kind) !== undefined;
  }

  push(call: Call): void {
    if (this.calls.length >= SCRIPT_LIMITS.callDepth) {
      throw new ScriptFault(`calls are nested more than ${SCRIPT_LIMITS.callDepth} deep; is a 'return' missing?`);
    }
    this.calls.push(call);
  }

  /** Loops that the routine left open end with it. */
  pop(): Call {
    const call = this.calls.pop();
    if (!call) throw new ScriptFault("'return' has no 'gosub' to return to");
    while ((this.loops.at(-1)?.depth ?? 0) > this.calls.length) this.loops.pop();
    return call;
  }

  /** A loop that was left by a jump is still here, until it is entered again. */
  beginLoop(loop: Loop): void {
    const stale = this.loops.findLastIndex(({ at, depth }) => at === loop.at && depth === loop.depth);
    if (stale >= 0) this.loops.length = stale;
    this.loops.push(loop);
  }

  loop(command: string): Loop {
    const loop = this.loops.at(-1);
    if (!loop || loop.depth !== this.calls.length) throw new ScriptFault(`'${command}' is in no 'for' loop`);
    return loop;
  }
}
