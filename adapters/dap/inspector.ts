/** Answers an editor's questions about a game at rest: threads, stacks, variables and expressions. */
import { Handles } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { describeRange } from '../../core/debug/memory-range.js';
import type { ScriptThread } from '../../core/machine/abilities.js';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import type { MemoryLocation, StackFrame, Value, Variable } from '../../core/machine/inspection.js';
import type { Machine } from '../../core/machine/machine.js';
import type { Session } from '../../core/play/session.js';
import type { Handlers } from './connection.js';
import { dataIdOf } from './editor-breakpoints.js';
import { locate, referenceTo } from './memory.js';
import type { Sources } from './sources.js';

/** An editor counts threads from 1. */
const THREAD_SHIFT = 1;

interface Frame {
  readonly call?: StackFrame;
  /** In `Machine.stack()`. Absent for a frame of another thread, whose locals no expression reaches. */
  readonly index?: number;
}

/** A scope, or the parts of a value. */
interface Container {
  readonly frame: Frame;
  variables(): readonly Variable[];
}

interface Shown {
  readonly value: string;
  readonly type?: string;
  readonly variablesReference: number;
  readonly memoryReference?: string;
}

const NO_FRAME: Frame = { index: 0 };

/** Never empty. */
function threadsOf(machine: Machine): readonly ScriptThread[] {
  const threads = machine.abilities.threads?.() ?? [];
  const only = { id: 0, name: machine.info.title, status: '', isCurrent: true, stack: () => machine.stack() };
  return threads.length > 0 ? threads : [only];
}

export function currentThreadId(machine: Machine): number {
  const threads = threadsOf(machine);
  return (threads.find(({ isCurrent }) => isCurrent) ?? threads[0]).id + THREAD_SHIFT;
}

export class Inspector {
  readonly #session: Session;
  readonly #machine: Machine;
  readonly #sources: Sources;
  readonly #frames = new Handles<Frame>();
  readonly #containers = new Handles<Container>();

  constructor(session: Session, sources: Sources) {
    this.#session = session;
    this.#machine = session.machine;
    this.#sources = sources;
  }

  readonly handlers: Handlers = {
    threads: () => ({
      threads: threadsOf(this.#machine).map(({ id, name, status }) => ({
        id: id + THREAD_SHIFT,
        name: inertText(status === '' ? name : `${name} (${status})`),
      })),
    }),
    stackTrace: (args: DebugProtocol.StackTraceArguments) => this.#stackTrace(args),
    scopes: ({ frameId }: DebugProtocol.ScopesArguments) => ({ scopes: this.#scopes(this.#frame(frameId)) }),
    variables: ({ variablesReference, start = 0, count }: DebugProtocol.VariablesArguments) => {
      const container = this.#container(variablesReference);
      const page = container.variables().slice(start, count ? start + count : undefined);
      return { variables: page.map((variable) => this.#describe(variable, container.frame)) };
    },
    setVariable: ({ variablesReference, name, value }: DebugProtocol.SetVariableArguments) => {
      const { frame } = this.#container(variablesReference);
      return this.#assign(this.#member(variablesReference, name).expression, value, frame);
    },
    setExpression: ({ expression, value, frameId }: DebugProtocol.SetExpressionArguments) =>
      this.#assign(expression, value, this.#frame(frameId)),
    dataBreakpointInfo: (args: DebugProtocol.DataBreakpointInfoArguments) => {
      try {
        return { ...this.#watchable(args), accessTypes: ['write'] };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { dataId: null, description: inertText(error.message) };
      }
    },
  };

  /** The game has moved, so what the editor holds of it is stale. */
  forget(): void {
    this.#frames.reset();
    this.#containers.reset();
  }

  evaluate(text: string, frameId: number | undefined): DebugProtocol.EvaluateResponse['body'] {
    const frame = this.#frame(frameId);
    const local = frame.index === undefined ? frame.call?.locals().find(({ name }) => name === text) : undefined;
    const expression = local
      ? { ...local, evaluate: () => local.read() }
      : this.#machine.compileExpression(text, frame.index);
    const { value: result, ...rest } = this.#show(expression.evaluate(), expression.location, frame);
    return { result, ...rest };
  }

  #stackTrace({ threadId, startFrame = 0, levels }: DebugProtocol.StackTraceArguments): object {
    const thread = threadsOf(this.#machine).find(({ id }) => id + THREAD_SHIFT === threadId);
    if (!thread) throw new InputError(`there is no thread ${threadId}`);
    const stack = thread.isCurrent ? this.#machine.stack() : thread.stack();
    const stackFrames = stack.slice(startFrame, levels ? startFrame + levels : undefined).map((call, offset) => ({
      id: this.#frames.create({ call, index: thread.isCurrent ? startFrame + offset : undefined }),
      name: inertText(call.function),
      ...(call.at ? this.#sources.placeOf(call.at) : { line: 0, column: 0 }),
    }));
    return { stackFrames, totalFrames: stack.length };
  }

  #scopes(frame: Frame): DebugProtocol.Scope[] {
    const scope = (name: string, container: Container): DebugProtocol.Scope => ({
      name,
      variablesReference: this.#containers.create(container),
      expensive: false,
    });
    const regions = this.#machine.regions.map(({ name, start, size }): Variable => {
      const location = { region: name, address: start, size };
      const text = describeRange(location);
      return { name, expression: '', location, read: () => ({ text, type: 'memory', plain: text, isTrue: true }) };
    });
    return [
      { ...scope('Locals', { frame, variables: () => frame.call?.locals() ?? [] }), presentationHint: 'locals' },
      scope('Globals', { frame: NO_FRAME, variables: () => this.#machine.globals() }),
      ...(regions.length > 0 ? [scope('Memory', { frame: NO_FRAME, variables: () => regions })] : []),
    ];
  }

  #describe(variable: Variable, frame: Frame): DebugProtocol.Variable {
    const names = { name: inertText(variable.name), evaluateName: variable.expression || undefined };
    try {
      return { ...names, ...this.#show(variable.read(), variable.location, frame) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...names, value: inertText(`(${error.message})`), variablesReference: 0 };
    }
  }

  #show(value: Value, location: MemoryLocation | undefined, frame: Frame): Shown {
    return {
      value: inertText(value.text),
      type: value.type,
      variablesReference: value.children ? this.#containers.create({ frame, variables: () => value.children!() }) : 0,
      memoryReference: referenceTo(location),
    };
  }

  #assign(target: string, value: string, frame: Frame): Shown {
    if (target === '') throw new InputError('a memory region is changed in the memory view');
    const gameDebugger = this.#session.debugger;
    const { selectedFrame } = gameDebugger;
    gameDebugger.selectedFrame = indexOf(frame);
    try {
      gameDebugger.assign(target, value);
      const expression = gameDebugger.compile(target);
      return this.#show(expression.evaluate(), expression.location, frame);
    } finally {
      gameDebugger.selectedFrame = selectedFrame;
    }
  }

  #watchable(args: DebugProtocol.DataBreakpointInfoArguments): {
    dataId: string;
    description: string;
    canPersist: boolean;
  } {
    const { variablesReference, name, frameId, asAddress, bytes = 1 } = args;
    if (asAddress) {
      const { region, address } = locate(this.#machine, name);
      const range = describeRange({ region: region.name, address, size: bytes });
      return { dataId: dataIdOf(range), description: range, canPersist: true };
    }
    const frame = variablesReference ? this.#container(variablesReference).frame : this.#frame(frameId);
    const target = variablesReference ? this.#member(variablesReference, name).expression : name;
    if (target === '') throw new InputError('a whole memory region cannot be watched');
    this.#machine.compileExpression(target, indexOf(frame));
    const depth = frame.call && this.#machine.stack().length - 1 - indexOf(frame);
    return { dataId: dataIdOf(target, depth), description: inertText(target), canPersist: depth === undefined };
  }

  #frame(id: number | undefined): Frame {
    return id === undefined ? NO_FRAME : (this.#frames.get(id) ?? stale('stack frame'));
  }

  #container(reference: number): Container {
    return this.#containers.get(reference) ?? stale('variable');
  }

  #member(reference: number, name: string): Variable {
    const variables = this.#container(reference).variables();
    const variable = variables.findLast((one) => inertText(one.name) === name);
    if (!variable) throw new InputError(`there is no variable '${name}' here`);
    return variable;
  }
}

function indexOf({ index }: Frame): number {
  if (index === undefined) throw new InputError("only the current thread's locals can be changed or watched");
  return index;
}

function stale(kind: string): never {
  throw new InputError(`that ${kind} is gone: the game has moved on`);
}
