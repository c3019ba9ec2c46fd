/** A game as it was read: its parsed script and its files. */
import type { Diagnostic } from '../machine/diagnostics.js';
import type { Codecs } from '../machine/host.js';
import type { Game } from '../machine/system.js';
import { commandNamed } from './commands/table.js';
import { Assets } from './files/assets.js';
import { plainLabel } from './reading/text-line.js';
import { Program } from './script/program.js';
import { readScript } from './script/read-script.js';
import type { Parameters } from './script/statement-parser.js';

export interface Novel {
  readonly title: string;
  readonly id: string;
  readonly program: Program;
  readonly assets: Assets;
  readonly warnings: readonly Diagnostic[];
}

/** These say something about the game as a whole, which is needed before it runs. */
const DECLARATIONS = new Set(['caption', 'gameid', 'nsadir', 'arc', 'ns2', 'ns3']);

export function readNovel(game: Game, codecs: Codecs): Novel {
  const { files, warnings } = readScript(game);
  const program = new Program(files, parametersOf);
  const declarations = program.statements.filter(({ kind, text }) => kind === 'command' && DECLARATIONS.has(text));
  const declared = (command: string): string[] =>
    declarations
      .filter(({ text }) => text === command)
      .map(({ args: [first] }) => (first?.kind === 'string' ? first.value : ''));

  const assets = new Assets(game, codecs, {
    padding: declared('ns3').length > 0 ? 2 : Number(declared('ns2').length > 0),
    folder: declared('nsadir').at(0) ?? '',
    named: declared('arc').map((name) => name.split('|')[0]),
  });
  const inComment = /^;gameid[ \t]+(.*\S)/im.exec(files[0].lines.slice(0, 5).join('\n'))?.[1];
  const caption = plainLabel(declared('caption').at(0) ?? '').trim();
  const id = inComment ?? (declared('gameid').at(0) || caption || game.name);
  const problems = program.statements.length > 0 ? assets.problems : [`${files[0].name}: the script is empty`];
  const damage = problems.map((message): Diagnostic => ({ severity: 'warning', message }));
  return { title: caption || id, id, program, assets, warnings: [...warnings, ...damage] };
}

function parametersOf(name: string): Parameters {
  const command = commandNamed(name);
  if (!command || command.usage === '...') return 'unknown';
  return command.usage === '' ? 'none' : 'some';
}
