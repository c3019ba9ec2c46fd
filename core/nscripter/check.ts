/** Reads a whole script, reached or not, for what would stop it or go missing. */
import type { Diagnostic } from '../machine/diagnostics.js';
import { missingFile } from '../machine/files.js';
import { didYouMean } from '../machine/suggest.js';
import type { Command } from './commands/command.js';
import { unsupportedMessage } from './commands/ignored.js';
import { commandHint, commandNamed } from './commands/table.js';
import { assetKey } from './files/assets.js';
import { SCRIPT_LIMITS } from './limits.js';
import type { Novel } from './novel.js';
import { lookOf } from './picture/picture-string.js';
import { isRectangle, plugInProblem } from './picture/pictures.js';
import { constantStrings } from './script/aliases.js';
import { partsOf, sourceOf, type Node, type Statement } from './script/syntax.js';
import { tooFewArguments } from './vm/arguments.js';
import { labelNamed } from './vm/evaluator.js';

/** Suggestions take time, and a script with more unknown names than this has another problem. */
const MOST_HINTS = 50;

/** The names of a usage's parameters, and how many must be given. */
interface Signature {
  readonly parameters: readonly string[];
  readonly required: number;
  /** How many of the last parameters repeat. */
  readonly repeated: number;
}

export function checkNovel(novel: Novel): Diagnostic[] {
  return new Checker(novel).check();
}

class Checker {
  readonly #novel: Novel;
  readonly #constant: (node: Node) => string | undefined;
  readonly #found: Diagnostic[];
  /** A warning is given once, at the first use. */
  readonly #warned = new Set<string>();
  readonly #signatures = new Map<Command, Signature>();
  #hints = 0;

  constructor(novel: Novel) {
    this.#novel = novel;
    this.#constant = constantStrings(novel.program);
    this.#found = [...novel.warnings];
  }

  check(): Diagnostic[] {
    const { statements, labels } = this.#novel.program;
    const defined = new Map<string, Statement>();
    for (const statement of statements) {
      const { kind, text } = statement;
      if (kind === 'malformed' || kind === 'slip') this.#error(statement, text);
      else if (kind === 'command') this.#command(statement);
      else if (kind === 'label' && !defined.has(text)) defined.set(text, statement);
      else if (kind === 'label') {
        const notes = [{ message: 'it is first defined here', at: defined.get(text) }];
        this.#found.push({ severity: 'error', message: `the label *${text} is defined twice`, at: statement, notes });
      }
    }
    if (!labels.has('define'))
      this.#found.push({ severity: 'warning', message: 'the script has no *define, where a game begins' });
    const most = SCRIPT_LIMITS.reportedProblems;
    if (this.#found.length <= most) return this.#found;
    const errorsFirst = this.#found.toSorted((a, b) => a.severity.localeCompare(b.severity));
    return [
      ...errorsFirst.slice(0, most),
      { severity: 'warning', message: `${this.#found.length - most} more problems are not shown` },
    ];
  }

  #command(statement: Statement): void {
    const { text: name, args } = statement;
    const command = commandNamed(name);
    const isReplaced = this.#novel.program.subroutines.has(name);
    for (const argument of args) for (const node of partsOf(argument)) this.#node(statement, node);
    if (!command && !isReplaced)
      this.#warnOnce(statement, name, () => `unknown command '${name}'${this.#hint(() => commandHint(name))}`);
    if (!command) return;
    if (name === 'defsub' && args[0]?.kind === 'name' && !this.#novel.program.labels.has(args[0].name)) {
      this.#warnOnce(statement, `*${args[0].name}`, () => `this command has no label *${sourceOf(args[0])} to call`);
    }
    if (name === 'game') this.#label(statement, 'start');
    if (command.isUnsupported && !isReplaced) this.#warnOnce(statement, name, () => unsupportedMessage(name));

    const { parameters, required, repeated } = this.#signature(command);
    // The new form of `setwindow` has one parameter fewer.
    if (!isReplaced && args.length < required - Number(name.includes('setwindow'))) {
      this.#found.push({ severity: 'warning', message: tooFewArguments(statement, command.usage), at: statement });
    }
    args.forEach((node, index) => {
      const value = this.#constant(node);
      const beyond = index - parameters.length;
      const parameter =
        parameters[beyond < 0 || repeated === 0 ? index : parameters.length - repeated + (beyond % repeated)];
      // A routine that replaces a command may take only part of a name.
      if (value && (!isReplaced || /[/\\].*\.\w{3}$/.test(value))) this.#argument(statement, parameter, value);
    });
  }

  #node(statement: Statement, node: Node): void {
    if (node.kind === 'label') this.#label(statement, node.name);
    const misused = stringWhereNumberIsNeeded(node);
    if (misused) this.#error(statement, `${sourceOf(misused)} is a string, but a number is needed`);
  }

  #argument(statement: Statement, parameter: string | undefined, value: string): void {
    if (parameter === '*label') this.#label(statement, labelNamed(value));
    else if (parameter === 'sound') this.#file(statement, value.replace(/^\([\d.]+\)/, ''));
    else if (
      parameter === 'picture' ||
      parameter === 'mask' ||
      (parameter === 'background' && !/^(#|black$|white$)/i.test(value))
    ) {
      const look = lookOf(value);
      if (look.kind === 'file') for (const file of [look.file, look.mask]) this.#file(statement, file);
    }
  }

  #file(statement: Statement, name: string): void {
    if (name === '' || isRectangle(name) || this.#novel.assets.has(name)) return;
    this.#warnOnce(statement, `/${assetKey(name)}`, () => plugInProblem(name) ?? missingFile(name).message);
  }

  #label(statement: Statement, name: string): void {
    const { labels } = this.#novel.program;
    if (!labels.has(name))
      this.#error(statement, `there is no label *${name}${this.#hint(() => didYouMean(name, labels.keys()))}`);
  }

  #signature(command: Command): Signature {
    if (!this.#signatures.has(command)) {
      const names = (usage: string): string[] => usage.split(',').filter((name) => name !== '' && name !== '...');
      const { usage } = command;
      const repeated = !usage.endsWith('...') ? 0 : usage.startsWith('text,') && !usage.includes('separator') ? 2 : 1;
      const required = names(usage.replaceAll(/\[.*?\]/g, '')).length;
      this.#signatures.set(command, { parameters: names(usage.replaceAll(/[[\]]/g, '')), required, repeated });
    }
    return this.#signatures.get(command)!;
  }

  #hint(find: () => string): string {
    return this.#hints++ < MOST_HINTS ? find() : '';
  }

  #error(at: Statement, message: string): void {
    this.#found.push({ severity: 'error', message, at });
  }

  #warnOnce(at: Statement, key: string, word: () => string): void {
    if (this.#warned.has(key)) return;
    this.#warned.add(key);
    this.#found.push({ severity: 'warning', message: word(), at });
  }
}

function isSurelyString(node: Node): boolean {
  if (node.kind === 'group') return isSurelyString(node.operand);
  if (node.kind === 'binary') return node.operator === '+' && isSurelyString(node.right);
  return (
    node.kind === 'string' ||
    (node.kind === 'variable' && node.sign === '$') ||
    (node.kind === 'function' && node.name === '_itoa')
  );
}

function stringWhereNumberIsNeeded(node: Node): Node | undefined {
  if (node.kind === 'not' || node.kind === 'negate') return [node.operand].find(isSurelyString);
  if (node.kind === 'variable') return [node.index].find(isSurelyString);
  if (node.kind === 'array') return [node.id, ...node.indices].find(isSurelyString);
  const isNumeric = node.kind === 'binary' && ['-', '*', '/', 'mod', '&&', '||'].includes(node.operator);
  return isNumeric ? [node.left, node.right].find(isSurelyString) : undefined;
}
