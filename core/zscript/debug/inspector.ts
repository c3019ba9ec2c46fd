/** What tools see of a running program. The API's own functions stay out of the stack. */
import { InputError } from '../../machine/errors.js';
import type { CodeMap, Expression, StackFrame, Variable } from '../../machine/inspection.js';
import { pointerTo } from '../lang/check/context.js';
import type { Bytecode, LiveVariable } from '../lang/symbols.js';
import { type Frame, framesFrom } from '../vm/frame.js';
import { type Instance, type List, living, type Reference } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { compileExpression, type Vantage } from './expressions.js';
import { ObjectFinder } from './object-finder.js';
import { fieldValue, variable, visibleFields } from './values.js';

/** Of two with one name, the inner one. */
function localsAt({ locals }: Bytecode, pc: number): LiveVariable[] {
  const live = locals.filter(({ start, end }) => start <= pc && pc <= end).sort((a, b) => a.register - b.register);
  return [...new Map(live.map((local) => [local.name.toLowerCase(), local])).values()];
}

export class Inspector {
  readonly code: CodeMap;
  readonly #vm: Vm;
  readonly #objects: ObjectFinder;

  constructor(vm: Vm) {
    const { files, functions, sites } = vm.program;
    this.code = { files, functions, sites };
    this.#vm = vm;
    this.#objects = new ObjectFinder(vm);
  }

  stack(): StackFrame[] {
    return this.#gameFrames().map((frame) => ({
      function: frame.method.fullName,
      at: frame.place(frame === this.#vm.top && this.#vm.fault !== undefined),
      locals: () =>
        localsAt(frame.bytecode, frame.pc).map(({ name, type, register, isReference }) =>
          variable(name, name, type, () => {
            const held = frame.values[register];
            return isReference && held ? ((held as Reference).value ?? null) : held;
          }),
        ),
    }));
  }

  /** The event handlers, which hold most of a game's state, and then the engine's variables. */
  globals(): Variable[] {
    const { globals } = this.#vm;
    const handlers = globals.get<List<Instance | null>>('eventHandlers').values.flatMap((held) => living(held) ?? []);
    return [
      ...handlers.map((handler) =>
        variable(handler.type.name, handler.type.name, pointerTo(handler.type), () => handler),
      ),
      ...visibleFields(globals.type).map((field) =>
        variable(field.name, field.name, field.type, () => fieldValue(this.#vm.globals, field)),
      ),
    ];
  }

  compileExpression(text: string, index = 0): Expression {
    const frame = this.#gameFrames().at(index);
    return compileExpression({ vm: this.#vm, objects: this.#objects, vantage: frame && this.#vantageOf(frame) }, text);
  }

  checkExpression(text: string, site: number): void {
    const method = this.#vm.program.methods.get(this.code.sites[site].function.name)!;
    const bytecode = method.bytecode!;
    const frame = (): never => {
      throw new InputError(`${method.fullName} is not running`);
    };
    const locals = localsAt(bytecode, bytecode.sites.get(site)!);
    compileExpression({ vm: this.#vm, objects: this.#objects, vantage: { method, locals, frame } }, text);
  }

  #vantageOf({ method, bytecode, pc, gameDepth }: Frame): Vantage {
    const frame = (): Frame => {
      for (let other = this.#vm.top; other; other = other.caller)
        if (other.gameDepth === gameDepth && other.method === method) return other;
      throw new InputError(`${method.fullName} has returned, and its variables are gone`);
    };
    return { method, locals: localsAt(bytecode, pc), frame };
  }

  #gameFrames(): Frame[] {
    return framesFrom(this.#vm.top).filter(({ method }) => !method.traits.isEngine);
  }
}
