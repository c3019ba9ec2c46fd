/** Turns one checked function into instructions. */
import { FRAME_BIAS, frameOperand, HEADER_WORDS } from '../vm/layout.js';
import { emitBranch } from './branch-emitter.js';
import { forKind, Op } from './bytecode.js';
import { Label, type CodeBuilder } from './code-builder.js';
import { ExpressionEmitter } from './expression-emitter.js';
import type { LocalScope } from './local-scope.js';
import type { CompiledFunction, StatementSite } from './program.js';
import type { CodeLine } from './reporter.js';
import { canFinish } from './statement-checker.js';
import { isProcedure, type ScriptFunction } from './symbols.js';
import { zeroOf, type Typed, type TypedStatement } from './typed-tree.js';
import { S32, VOID } from './types.js';

type Emitting<Kind> = TypedStatement & { kind: Kind };

/** What all the functions of a program are emitted into. */
export interface Assembly {
  readonly builder: CodeBuilder;
  readonly sites: StatementSite[];
  readonly hooks: Map<number, number>;
}

export class FunctionEmitter {
  readonly #assembly: Assembly;
  readonly #builder: CodeBuilder;
  readonly #expressions: ExpressionEmitter;
  readonly #symbol: ScriptFunction;
  readonly #labels = new Map<string, { readonly label: Label; hooks: readonly number[] }>();
  #loop: { readonly exit: Label; readonly next: Label } | undefined;

  constructor(assembly: Assembly, symbol: ScriptFunction) {
    this.#assembly = assembly;
    this.#builder = assembly.builder;
    this.#expressions = new ExpressionEmitter(assembly.builder);
    this.#symbol = symbol;
  }

  emitFunction(body: TypedStatement, locals: LocalScope): Omit<CompiledFunction, 'level' | 'closingLine'> {
    const builder = this.#builder;
    const symbol = this.#symbol;
    const entry = builder.position;
    const firstTemporary = frameOperand(locals.endWord);
    const start = new Label();
    builder.startFrame(firstTemporary);
    builder.site = -1;
    builder.emit(Op.enter, symbol.id, frameOperand(HEADER_WORDS + 2 * symbol.parameters.length), firstTemporary);
    builder.place(start);
    this.#emit(body);
    builder.site = -1;
    this.#emitReturn(symbol.result === VOID ? undefined : zeroOf(symbol.result));

    const bodyEnd = builder.position;
    const addSideEntry = (target: Label): number => {
      const position = builder.position;
      builder.emit(Op.enter, -1, frameOperand(HEADER_WORDS), firstTemporary);
      builder.jump(Op.jump, 0, 0, target);
      return position;
    };
    const { hooks } = this.#assembly;
    const hookEntry = isProcedure(symbol) || symbol.hooks.length === 0 ? entry : addSideEntry(start);
    for (const address of symbol.hooks) hooks.set(address, hookEntry);
    const labels = new Map<string, number>();
    for (const [name, { label, hooks: addresses }] of this.#labels) {
      labels.set(name, addSideEntry(label));
      for (const address of addresses) hooks.set(address, labels.get(name)!);
    }
    const frameWords = builder.frameEnd + FRAME_BIAS;
    return {
      symbol,
      entry,
      bodyEnd,
      end: builder.position,
      labels,
      locals: locals.variables,
      firstTemporary,
      frameWords,
    };
  }

  #startStatement(line: CodeLine): number {
    this.#builder.site = this.#assembly.sites.push({ line, functionId: this.#symbol.id }) - 1;
    this.#builder.markStatement();
    return this.#builder.site;
  }

  #emit(statement: TypedStatement): void {
    const builder = this.#builder;
    const expressions = this.#expressions;
    const mark = builder.top;
    switch (statement.kind) {
      case 'block':
        for (const inner of statement.body) this.#emit(inner);
        break;
      case 'if':
        this.#emitIf(statement);
        break;
      case 'loop':
        this.#emitLoop(statement);
        break;
      case 'label':
        builder.place(this.#labelNamed(statement.name.text));
        this.#labels.get(statement.name.text)!.hooks = statement.hooks;
        break;
      case 'expression':
        // A bare declaration does nothing, so it is no place to stop.
        if (statement.value.kind === 'variable' || statement.value.kind === 'constant') break;
        this.#startStatement(statement.line);
        this.#emitAtLeastOne(() => expressions.emitUnused(statement.value));
        break;
      case 'return':
        this.#startStatement(statement.line);
        this.#emitReturn(statement.value);
        break;
      case 'break':
      case 'continue':
        this.#startStatement(statement.line);
        builder.jump(Op.jump, 0, 0, statement.kind === 'break' ? this.#loop!.exit : this.#loop!.next);
        break;
      case 'call':
      case 'jump': {
        this.#startStatement(statement.line);
        const address = expressions.emit(statement.value);
        if (statement.kind === 'call') builder.emit(Op.callAddress, builder.temporary(), address);
        else builder.emit(Op.jumpAddress, 0, address, Number(this.#symbol.result !== VOID));
        // An unknown address can change A7 and logs a warning.
        builder.markWrite();
        break;
      }
      case 'goto':
        this.#startStatement(statement.line);
        this.#emitGoto(statement);
    }
    builder.top = mark;
  }

  /** A statement needs an instruction of its own to carry its mark. */
  #emitAtLeastOne(emit: () => void): void {
    const before = this.#builder.position;
    emit();
    if (this.#builder.position === before) this.#builder.emit(Op.nop);
  }

  #emitReturn(value: Typed | undefined): void {
    if (value) this.#builder.emit(forKind(Op.returnInt, value.type.kind), this.#expressions.emit(value));
    else this.#builder.emit(Op.return);
  }

  #emitIf({ branches, otherwise }: Emitting<'if'>): void {
    const builder = this.#builder;
    const end = new Label();
    branches.forEach(({ line, condition, body }, index) => {
      const next = new Label();
      this.#startStatement(line);
      this.#emitAtLeastOne(() => emitBranch(this.#expressions, condition, false, next));
      this.#emit(body);
      if ((otherwise || index < branches.length - 1) && canFinish(body)) builder.jump(Op.jump, 0, 0, end);
      builder.place(next);
    });
    if (otherwise) this.#emit(otherwise);
    builder.place(end);
  }

  /** Each arrival at the loop's line is one stop: before its first part, then before each step or each test. */
  #emitLoop({ line, first, condition, step, body }: Emitting<'loop'>): void {
    const builder = this.#builder;
    const expressions = this.#expressions;
    const outer = this.#loop;
    const test = new Label();
    const loop = { exit: new Label(), next: new Label() };
    const isFor = first !== undefined || step !== undefined;
    const emitTest = (): void => condition && emitBranch(expressions, condition, false, loop.exit);

    const site = this.#startStatement(line);
    if (isFor) this.#emitAtLeastOne(() => first && expressions.emitUnused(first));
    builder.place(test);
    if (isFor) emitTest();
    else this.#emitAtLeastOne(emitTest);
    this.#loop = loop;
    this.#emit(body);
    this.#loop = outer;
    builder.place(loop.next);
    builder.site = site;
    if (isFor) builder.markStatement();
    if (step) expressions.emitUnused(step);
    builder.jump(Op.loop, this.#symbol.id, 0, test);
    builder.place(loop.exit);
  }

  #emitGoto({ index, labels }: Emitting<'goto'>): void {
    const builder = this.#builder;
    const selector = index && this.#expressions.emit(index);
    labels.forEach(({ text }, position) => {
      const [target, skip] = [this.#labelNamed(text), new Label()];
      if (selector !== undefined)
        builder.jump(Op.jumpIfUnequal, selector, this.#expressions.constant(S32, position), skip);
      builder.jump(target.position >= 0 ? Op.loop : Op.jump, this.#symbol.id, 0, target);
      builder.place(skip);
    });
  }

  #labelNamed(name: string): Label {
    if (!this.#labels.has(name)) this.#labels.set(name, { label: new Label(), hooks: [] });
    return this.#labels.get(name)!.label;
  }
}
