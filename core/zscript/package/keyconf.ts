/** The two lumps that are lists of console commands: KEYCONF for aliases and bindings, DEFCVARS for settings. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import type { Lumps } from './lumps.js';
import { closingQuote, readLump } from './scanner.js';

/** Names are in lower case. */
export interface ConsoleSetup {
  readonly aliases: Map<string, string>;
  /** The command of each key. */
  readonly bindings: Map<string, string>;
  readonly cvarDefaults: Map<string, string>;
  readonly playerClasses: string[];
}

export function readConsoleSetup(lumps: Lumps, diagnostics: Diagnostic[]): ConsoleSetup {
  const setup: ConsoleSetup = { aliases: new Map(), bindings: new Map(), cvarDefaults: new Map(), playerClasses: [] };
  const commandsOf = (name: string): string[][] => {
    const lines: string[] = [];
    for (const lump of lumps.named(name))
      readLump(lumps, lump, diagnostics, (file) => file.lines.map((line) => lines.push(line)));
    return lines.flatMap(splitCommands);
  };
  for (const [command, name = '', text = ''] of commandsOf('KEYCONF')) {
    if (/^alias$/i.test(command)) setup.aliases.set(name.toLowerCase(), text);
    else if (/^defaultbind$/i.test(command)) setup.bindings.set(name.toLowerCase(), text);
    else if (/^addplayerclass$/i.test(command)) setup.playerClasses.push(name);
    else if (/^clearplayerclasses$/i.test(command)) setup.playerClasses.length = 0;
  }
  for (const [name, value = ''] of commandsOf('DEFCVARS')) setup.cvarDefaults.set(name.toLowerCase(), value);
  return setup;
}

/** The words of each command on a line. `;` separates commands, and `//` starts a comment. */
export function splitCommands(line: string): string[][] {
  const commands: string[][] = [[]];
  const pattern = /[";]|[^\s;"]+/g;
  for (let found = pattern.exec(line); found && !found[0].startsWith('//'); found = pattern.exec(line)) {
    if (found[0] === ';') commands.push([]);
    else if (found[0] !== '"') commands.at(-1)!.push(found[0]);
    else {
      const end = closingQuote(line, found.index);
      commands.at(-1)!.push(line.slice(found.index + 1, end).replace(/\\(["\\])/g, '$1'));
      pattern.lastIndex = end + 1;
    }
  }
  return commands.filter((words) => words.length > 0);
}
