/**
 * The debugger's expressions. Each goes through the same compiler and interpreter as the game's own code, as a little
 * program of its own whose constants and temporaries lie in scratch memory.
 */
import { InputError } from '../../machine/errors.js';
import type { Expression, MemoryLocation, Value, Variable } from '../../machine/inspection.js';
import { SourceFile } from '../../machine/source.js';
import type { Engine } from '../engine.js';
import { checkAssignment } from '../lemon/assignment-checker.js';
import { textOfBytes } from '../lemon/byte-text.js';
import { Op } from '../lemon/bytecode.js';
import { CheckContext } from '../lemon/check-context.js';
import { CodeBuilder } from '../lemon/code-builder.js';
import { checkCondition, checkExpression } from '../lemon/expression-checker.js';
import { ExpressionEmitter } from '../lemon/expression-emitter.js';
import { parseExpression } from '../lemon/expression-parser.js';
import { tokenise } from '../lemon/lexer.js';
import { LocalScope } from '../lemon/local-scope.js';
import type { CompiledFunction, Program } from '../lemon/program.js';
import { LineError, Reporter } from '../lemon/reporter.js';
import { StaticData } from '../lemon/static-data.js';
import type { Syntax } from '../lemon/syntax.js';
import { TokenStream } from '../lemon/token-stream.js';
import type { Typed } from '../lemon/typed-tree.js';
import { interpret } from '../vm/interpreter.js';
import { MAX_FRAME_WORDS, SCRATCH, wordOf } from '../vm/layout.js';
import { NativeCalls } from '../vm/native-calls.js';
import { ScriptFault } from '../vm/script-fault.js';
import { Thread } from '../vm/thread.js';
import { locate } from './memory-regions.js';
import { valueAt, valueOfVariable } from './values.js';

const OWN_CONSTANTS = { start: SCRATCH.start, end: SCRATCH.start + MAX_FRAME_WORDS };
const LONGEST_TEXT = 10_000;

/** An expression checked against one program. */
interface Checked {
  readonly program: Program;
  readonly context: CheckContext;
  readonly syntax: Syntax;
  /** The function whose locals it uses, if it uses any. */
  readonly within: CompiledFunction | undefined;
  readonly read: (frame: number) => Value;
}

export class LemonExpression implements Expression {
  readonly #engine: Engine;
  readonly #text: string;
  /** Of its frame, counted from the outermost, which is 1. */
  readonly #depth: number;
  #checked: Checked;

  /** With `scope`, it is checked against the locals of a function that need not be running. */
  constructor(engine: Engine, text: string, depth: number, scope?: CompiledFunction) {
    this.#engine = engine;
    this.#text = text;
    this.#depth = depth;
    this.#checked = asInputError(() => this.#check(scope));
  }

  evaluate(): Value {
    return this.#inFrame(({ read }, frame) => read(frame));
  }

  operands(): Variable[] {
    const bytes = toByteText(this.#text);
    const texts = new Set(partsOf(this.#checked.syntax).map(({ start, end }) => bytes.slice(start, end)));
    return [...texts].flatMap((text) => {
      try {
        const part = new LemonExpression(this.#engine, text, this.#depth);
        return { name: text, expression: text, read: () => part.evaluate() };
      } catch (error) {
        // The columns of a part that ends in a bracketed group do not always make an expression by themselves.
        if (error instanceof InputError) return [];
        throw error;
      }
    });
  }

  assign(text: string): void {
    this.#inFrame(({ context, syntax }, frame) => {
      const target = checkExpression(context, syntax);
      const given = this.#parse(text);
      const value = withoutEffects(checkExpression(context, given, target.type));
      if (this.#checked.within === undefined && usesLocals(context, given)) frame = this.#frameAtDepth()?.start ?? 0;
      this.#compile(context, checkAssignment(context, '', target, value, { target: syntax, value: given }))(frame);
    });
  }

  get location(): MemoryLocation | undefined {
    if (this.#checked.syntax.kind !== 'memory') return undefined;
    return this.#inFrame(({ context, syntax }, frame) => {
      const access = checkExpression(context, syntax);
      if (access.kind !== 'memory') return undefined;
      return locate(Number(this.#compile(context, access.address)(frame).plain), access.type.bits / 8);
    });
  }

  #frameAtDepth(): ReturnType<Engine['vm']['frames']>[number] | undefined {
    return this.#depth > 0 ? this.#engine.vm.frames().at(-this.#depth) : undefined;
  }

  #inFrame<Result>(work: (checked: Checked, frame: number) => Result): Result {
    return asInputError(() => {
      if (this.#checked.program !== this.#engine.vm.program) this.#checked = this.#check();
      const { within } = this.#checked;
      const frame = within && this.#frameAtDepth();
      if (within && frame?.function !== within)
        throw new InputError(`'${within.symbol.name}' has returned, so its locals are gone`);
      return work(this.#checked, frame?.start ?? 0);
    });
  }

  #parse(text: string): Syntax {
    if (text.length > LONGEST_TEXT)
      throw new InputError(`an expression cannot be longer than ${LONGEST_TEXT} characters`);
    const tokens = new TokenStream(this.#engine.vm.program.scope.expandDefines(tokenise(toByteText(text))));
    const syntax = parseExpression(tokens);
    tokens.expectEnd();
    return syntax;
  }

  #check(current = this.#frameAtDepth()?.function): Checked {
    const engine = this.#engine;
    const { program } = engine.vm;
    const locals = new LocalScope(program.scope);
    for (const local of current?.locals ?? []) locals.show(local);
    const module = {
      scope: program.scope,
      data: new StaticData(OWN_CONSTANTS),
      level: 2,
      reporter: new Reporter(),
    } as const;
    const context = new CheckContext(module, locals, { file: new SourceFile('', '', ''), line: 1, text: '', start: 0 });
    const syntax = this.#parse(this.#text);

    const named = syntax.kind === 'name' ? locals.lookup(syntax.name) : undefined;
    const read =
      named?.kind === 'variable' && named.length !== undefined
        ? (frame: number): Value => valueOfVariable(engine, named, wordOf(named.operand, frame))
        : this.#compile(context, withoutEffects(checkCondition(context, syntax)));
    return { program, context, syntax, within: usesLocals(context, syntax) ? current : undefined, read };
  }

  #compile({ module }: CheckContext, node: Typed): (frame: number) => Value {
    const engine = this.#engine;
    const { vmMemory: memory, strings } = engine;
    const builder = new CodeBuilder(module.data.constants);
    builder.startFrame(OWN_CONSTANTS.end);
    const result = builder.temporary();
    new ExpressionEmitter(builder).emitInto(node, result);
    // The thread has no fuel, so it pauses here.
    builder.emit(Op.loop);
    const { words, nativeCalls } = builder.finish();
    for (const text of module.data.strings.keys()) strings.add(text);
    const thread = new Thread(
      memory,
      words,
      new NativeCalls(nativeCalls, memory, strings, engine, false),
      engine.vm.thread.hooks,
      [],
    );
    const constants = module.data.constants.words.slice();

    return (frame) => {
      memory.ints.set(constants, OWN_CONSTANTS.start);
      thread.pc = 0;
      thread.frame = frame;
      engine.silently(() => interpret(thread));
      return valueAt(engine, result, node.type);
    };
  }
}

function toByteText(text: string): string {
  return textOfBytes(new TextEncoder().encode(text));
}

function withoutEffects(node: Typed): Typed {
  if (!node.effects) return node;
  const hint = node.kind === 'assign' ? "; compare with '==', or change a value with 'set'" : '';
  throw new InputError(`an expression here cannot assign, or call a function that could change the game${hint}`);
}

function asInputError<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof LineError || error instanceof ScriptFault ? new InputError(error.message) : error;
  }
}

function childrenOf(syntax: Syntax): readonly Syntax[] {
  if ('operand' in syntax) return [syntax.operand];
  if ('left' in syntax) return [syntax.left, syntax.right];
  if (syntax.kind === 'conditional') return [syntax.condition, syntax.yes, syntax.no];
  if (syntax.kind === 'call') return syntax.args;
  return syntax.kind === 'memory' ? [syntax.address] : syntax.kind === 'index' ? [syntax.index] : [];
}

function usesLocals(context: CheckContext, syntax: Syntax): boolean {
  const name = syntax.kind === 'name' ? syntax.name : 'name' in syntax ? syntax.name.text : '';
  const named = context.locals.lookup(syntax.kind === 'call' ? name.replace(/\.[^.]*$/, '') : name);
  return (
    (named?.kind === 'variable' && named.storage === 'local') ||
    childrenOf(syntax).some((child) => usesLocals(context, child))
  );
}

/** The parts that read something, outermost first. */
function partsOf(syntax: Syntax): Syntax[] {
  const isRead =
    syntax.kind === 'name' || syntax.kind === 'memory' || syntax.kind === 'index' || syntax.kind === 'call';
  return [...(isRead ? [syntax] : []), ...childrenOf(syntax).flatMap(partsOf)];
}
