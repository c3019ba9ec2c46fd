/**
 * Compiles a game and its mods into one program.
 *
 * Every module is first read and split into declarations, because a mod's function replaces the game's for all
 * callers. Then, module by module, the names are declared and each function is parsed, checked and emitted in turn,
 * so that no tree outlives its function.
 */
import type { Diagnostic } from '../../machine/diagnostics.js';
import type { SourceFile } from '../../machine/source.js';
import { HOOKS, MAX_FRAME_WORDS } from '../vm/layout.js';
import { CheckContext } from './check-context.js';
import { CodeBuilder } from './code-builder.js';
import type { ModuleContext } from './constant-checker.js';
import { declareNames } from './declaration-checker.js';
import { parseDeclarations } from './declaration-parser.js';
import { FunctionEmitter, type Assembly } from './function-emitter.js';
import { groupLines } from './line-blocks.js';
import { LocalScope } from './local-scope.js';
import { ModuleReader, type ModuleSource } from './module-reader.js';
import type { Native } from './natives.js';
import type { Definitions } from './preprocessor.js';
import type { CompiledFunction, Program } from './program.js';
import { LineError, Reporter, TooManyErrors } from './reporter.js';
import { canFinish, StatementChecker } from './statement-checker.js';
import { StatementParser } from './statement-parser.js';
import { StaticData } from './static-data.js';
import { GlobalScope, isProcedure, type Constant, type ScriptFunction } from './symbols.js';
import type { DeclarationSyntax, FunctionSyntax } from './syntax.js';
import { VOID, type FeatureLevel } from './types.js';

/** What the engine gives every script. */
export interface Library {
  readonly natives: readonly Native[];
  readonly constants: readonly Constant[];
}

export interface Compilation {
  /** In the order of the files and their lines. */
  readonly diagnostics: readonly Diagnostic[];
  /** Absent when there are errors. */
  readonly program: Program | undefined;
}

interface ParsedModule {
  readonly level: FeatureLevel;
  readonly declarations: readonly DeclarationSyntax[];
  readonly functions: readonly (readonly [ScriptFunction, FunctionSyntax])[];
}

/** The table of hooks takes four words an entry, and is kept under half full. */
const MAX_HOOKS = (HOOKS.end - HOOKS.start) / 8 - 2;

export function compile(sources: readonly ModuleSource[], library: Library): Compilation {
  const compiler = new Compiler(library);
  let program: Program | undefined;
  try {
    program = compiler.compile(sources);
  } catch (error) {
    if (!(error instanceof TooManyErrors)) throw error;
  }
  const { diagnostics, errorCount } = compiler.reporter;
  const order = new Map(compiler.files.map((file, index) => [file, index]));
  const rank = ({ at }: Diagnostic): number => (at ? (order.get(at.file) ?? order.size) * 2 ** 28 + at.line : 2 ** 52);
  return { diagnostics: diagnostics.sort((a, b) => rank(a) - rank(b)), program: errorCount > 0 ? undefined : program };
}

class Compiler {
  readonly reporter = new Reporter();
  readonly files: SourceFile[] = [];
  readonly #scope: GlobalScope;
  readonly #data = new StaticData();
  readonly #assembly: Assembly = { builder: new CodeBuilder(this.#data.constants), sites: [], hooks: new Map() };
  readonly #callables = new Map<number, ScriptFunction>();
  readonly #functions: CompiledFunction[] = [];
  #functionCount = 0;

  constructor({ natives, constants }: Library) {
    this.#scope = new GlobalScope(natives, constants);
  }

  compile(sources: readonly ModuleSource[]): Program | undefined {
    const scope = this.#scope;
    const definitions: Definitions = new Map([['STANDALONE', 1n]]);
    const updateHooks: Partial<Record<'pre' | 'post', ScriptFunction>> = {};
    for (const { level, declarations, functions } of sources.map((source) => this.#parseModule(source, definitions))) {
      const module = { scope, data: this.#data, level, reporter: this.reporter };
      declareNames(declarations, module);
      for (const [symbol, { pragmas }] of functions) {
        scope.addOverload(symbol.name, symbol, pragmas.isDeprecated);
        for (const alias of pragmas.aliases) scope.addOverload(alias.name, symbol, alias.isDeprecated);
        if (pragmas.updateHook && isProcedure(symbol)) updateHooks[pragmas.updateHook] = symbol;
      }
      for (const [symbol, syntax] of functions) this.#compileFunction(symbol, syntax, module);
    }

    const { builder, sites, hooks } = this.#assembly;
    if (hooks.size + this.#callables.size > MAX_HOOKS) this.reporter.fail(`more than ${MAX_HOOKS} address hooks`);
    if (this.reporter.errorCount > 0) return undefined;
    const functions = this.#functions;
    for (const [address, { id }] of this.#callables) hooks.set(address, functions[id].entry);
    return { code: builder.finish(), functions, sites, files: this.files, scope, data: this.#data, hooks, updateHooks };
  }

  #parseModule(source: ModuleSource, definitions: Definitions): ParsedModule {
    const { files, lines, level } = new ModuleReader(source, definitions, this.reporter);
    for (const file of files) this.files.push(file);
    const declarations = parseDeclarations(groupLines(lines, this.reporter), this.reporter);
    const functions = declarations
      .filter((declaration) => declaration.kind === 'function')
      .map((syntax) => {
        const symbol: ScriptFunction = {
          kind: 'script',
          id: this.#functionCount++,
          name: syntax.name.text,
          result: syntax.result,
          parameters: syntax.parameters.map(({ type }) => type),
          hooks: syntax.pragmas.hooks,
          mod: source.mod,
          file: syntax.line.file,
          line: syntax.line.line,
        };
        this.#scope.addDefinition(symbol);
        return [symbol, syntax] as const;
      });
    return { level, declarations, functions };
  }

  #compileFunction(symbol: ScriptFunction, syntax: FunctionSyntax, module: ModuleContext): void {
    const { reporter, level } = module;
    const locals = new LocalScope(this.#scope);
    try {
      for (const { name, type } of syntax.parameters) locals.declare(name, type, undefined);
      const parsed = new StatementParser(this.#scope, level, reporter).parseBlock(syntax.body);
      const body = new StatementChecker(new CheckContext(module, locals, syntax.line, symbol, this.#callables)).check(
        parsed,
      );
      if (reporter.errorCount > 0) return;
      if (symbol.result !== VOID && canFinish(body)) {
        reporter.warn(syntax.body.close, undefined, `'${symbol.name}' can end without a 'return', and then gives 0`);
      }
      const emitted = new FunctionEmitter(this.#assembly, symbol).emitFunction(body, locals);
      if (emitted.frameWords > MAX_FRAME_WORDS)
        throw new LineError(syntax.name, 'this function needs too large a frame');
      this.#functions.push({ ...emitted, level, closingLine: syntax.body.close.line });
    } catch (error) {
      reporter.recover(syntax.line, error);
    }
  }
}
