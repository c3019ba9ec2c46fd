/**
 * From text to a `Program`. Everything is parsed, then declared in passes over all classes, so that anything may be
 * used before it is defined: names, parents, fields, functions, then defaults and states. Function bodies come last.
 */
import { type Diagnostic, isError, renderDiagnostic } from '../../machine/diagnostics.js';
import type { ScriptFunction } from '../../machine/inspection.js';
import { SourceFile, type SourceSpan } from '../../machine/source.js';
import type { ApiModule } from '../api/declare.js';
import type { ScriptUnit } from '../engine-contract.js';
import { selfType } from './check/conversions.js';
import { newContext } from './check/expressions.js';
import { checkFunction } from './check/statements.js';
import { addStandIn, linker, outlineUnit } from './declare/classes.js';
import { Constants } from './declare/constants.js';
import { applyDefaults } from './declare/defaults.js';
import { declareFields } from './declare/fields.js';
import { declareMethods } from './declare/methods.js';
import type { Outline, PendingBody, Workshop } from './declare/outline.js';
import { declareStates } from './declare/states.js';
import { emitFunction } from './emit/function-emitter.js';
import { LIMITS } from './limits.js';
import { Program, type Unit } from './program.js';
import { Report } from './report.js';
import type { Bytecode, ScriptClass } from './symbols.js';
import { parseFile } from './syntax/file-parser.js';
import type { Definition } from './syntax/tree.js';
import { BUILT_IN_TYPES } from './types.js';
import { parseUnit } from './units.js';
import { NEWEST_VERSION } from './versions.js';

export interface ParsedModule {
  readonly module: ApiModule<never>;
  readonly file: SourceFile;
  readonly definitions: readonly Definition[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface Compilation {
  /** Absent after a syntax error. With any other error, it must not be run. */
  readonly program?: Program;
  readonly report: Report;
}

/** A word in quotes, or in brackets as a random stream's name is. */
const NAME_LITERAL = /['"[]([\w/.]+)['"\]]/g;

const parsedModules = new WeakMap<ApiModule<never>, ParsedModule>();

export function parseModule(module: ApiModule<never>): ParsedModule {
  if (!parsedModules.has(module)) {
    const name = `(API: ${module.title})`;
    const file = new SourceFile(name, name, module.source);
    const diagnostics: Diagnostic[] = [];
    const { definitions } = parseFile(file, { version: NEWEST_VERSION, dialect: 'api', diagnostics }, false);
    parsedModules.set(module, { module, file, definitions, diagnostics });
  }
  return parsedModules.get(module)!;
}

export function compile(
  api: readonly ApiModule<never>[],
  scripts: readonly ScriptUnit[],
  cvars: Program['cvars'],
): Compilation {
  const program = new Program(cvars);
  const report = new Report();
  const modules = api.map(parseModule);
  const engine = modules.flatMap(({ definitions }) => definitions);
  for (const { kind, at } of engine) if (kind === 'class' && !BUILT_IN_TYPES.has(at.key)) program.name(at.text);
  const diagnostics = modules.flatMap((module) => module.diagnostics);
  const parsed = scripts.map((script) => parseUnit(script, { diagnostics, spellings: program.names.spellings }));
  // The first spelling of a name must not depend on when a function of the API happens to be compiled.
  for (const { file } of modules) for (const [, word] of file.text.matchAll(NAME_LITERAL)) program.name(word);
  for (const diagnostic of diagnostics) report.add(diagnostic);
  if (report.hasErrors) return { report };

  const shop: Workshop = {
    program,
    report,
    outlines: new Map(),
    bodies: [],
    templateValues: 0,
    binding: (at, number) => modules.find(({ file }) => file === at.file)!.module.bindings[number],
  };
  const constants = new Constants(shop);
  const passes = new Passes(shop);
  for (const [index, { version, files, definitions }] of [
    { version: NEWEST_VERSION, files: [], definitions: engine },
    ...parsed,
  ].entries()) {
    const unit: Unit = { version, isEngine: index === 0, earlier: program.units.at(-1), symbols: new Map() };
    program.units.push(unit);
    program.files.push(...files);
    outlineUnit(shop, constants, unit, definitions);
  }
  if (!passes.run(constants)) return { report };
  for (const body of shop.bodies) {
    if (mayWait(body)) body.method.compileLater = () => compileEngineBody(shop, body);
    else compileBody(shop, body);
  }
  for (const { traits } of program.methods.values())
    if (!traits.isEngine) for (const { fallback } of traits.parameters) fallback?.();
  return { program, report };
}

/** Takes each class through the passes, its parent first. A stand-in that appears late catches up. */
class Passes {
  readonly #shop: Workshop;
  readonly #steps: readonly ((outline: Outline) => void)[];
  readonly #finished = new Map<Outline, number>();
  readonly #busy = new Set<Outline>();
  #isOver = false;

  constructor(shop: Workshop) {
    const link = linker(shop);
    const layOut = (struct: ScriptClass): boolean => this.#advance(shop.outlines.get(struct)!, 2);
    const standIns = new Map<string, Outline | undefined>();
    this.#shop = shop;
    this.#steps = [
      link,
      (outline) => declareFields(shop, outline, layOut),
      (outline) => declareMethods(shop, outline),
      (outline) => [applyDefaults, declareStates].forEach((step) => step(shop, outline)),
    ];
    shop.program.standIn = (key) => {
      const outline = standIns.get(key) ?? addStandIn(shop, key, link);
      if (outline) standIns.set(key, outline);
      if (outline && this.#isOver) this.#advance(outline, this.#steps.length);
      return outline?.type;
    };
  }

  /** False when the classes are too large to go on with. */
  run(constants: Constants): boolean {
    for (let count = 1; count <= this.#steps.length; count++) {
      for (const outline of this.#shop.outlines.values()) this.#advance(outline, count);
      if (this.#shop.templateValues > LIMITS.templateValues) return false;
      if (count === this.#steps.length - 1) constants.resolveAll();
    }
    this.#isOver = true;
    return true;
  }

  /** False when the class is needed for its own pass. */
  #advance(outline: Outline, count: number): boolean {
    for (let step = this.#finished.get(outline) ?? 0; step < count; step++) {
      if (this.#busy.has(outline) || this.#busy.size > 2 * LIMITS.dependencyDepth) return false;
      this.#busy.add(outline);
      const { parent } = outline.type;
      if (parent) this.#advance(this.#shop.outlines.get(parent)!, step + 1);
      this.#steps[step](outline);
      this.#busy.delete(outline);
      this.#finished.set(outline, step + 1);
    }
    return true;
  }
}

/** Saved states number a class's static arrays, so all of those must exist from the start. */
function mayWait({ unit, body }: PendingBody): boolean {
  if (!unit.isEngine || body.kind !== 'block') return false;
  return !body.at.file.text.slice(body.at.start, body.end.start).includes('static const');
}

function compileEngineBody(shop: Workshop, body: PendingBody): Bytecode {
  const report = new Report();
  compileBody({ ...shop, report }, body);
  if (report.hasErrors) throw new Error(renderDiagnostic(report.own.find(isError)!));
  return body.method.bytecode!;
}

function compileBody({ program, report }: Workshop, { method, unit, body, names, state }: PendingBody): void {
  const { owner, selfClass, at } = method.traits;
  const cx = newContext({ program, report, unit, owner, method, state });
  const checked = checkFunction(cx, body, names, selfType(selfClass));
  if (report.hasErrors) return;
  const firstSite = program.sites.length;
  const described: { -readonly [Key in keyof ScriptFunction]: ScriptFunction[Key] } = {
    name: method.fullName,
    file: at.file,
    line: at.line,
  };
  const addSite = ({ file, line }: SourceSpan): number => program.sites.push({ file, line, function: described }) - 1;
  const source = body.kind === 'block' ? at.file.text.slice(body.at.start, body.end.start) : at.file.lines[at.line - 1];
  method.bytecode = emitFunction(checked, { line: at.line, source, addSite: unit.isEngine ? undefined : addSite });
  if (program.sites.length > firstSite) described.firstSite = firstSite;
  if (!unit.isEngine) program.functions.push(described);
}
