/** Turns `FILE:LINE` and function names into statements. */
import { InputError } from '../machine/errors.js';
import { joinPath, nameOf } from '../machine/files.js';
import type { CodeMap } from '../machine/inspection.js';
import type { SourceFile } from '../machine/source.js';
import { didYouMean } from '../machine/suggest.js';
import { beginsLine } from './stepping.js';

/** The file with this name, or the only one whose path ends with it. */
export function findFile(code: CodeMap, name: string): SourceFile {
  const wanted = joinPath(name);
  const rules: ((file: SourceFile) => boolean)[] = [
    (file) => file.name === wanted,
    (file) => file.name.endsWith(`/${wanted}`),
    (file) => `/${file.name}`.toLowerCase().endsWith(`/${wanted}`.toLowerCase()),
    (file) => file.name.endsWith(wanted),
  ];
  for (const rule of rules) {
    const files = code.files.filter(rule);
    if (files.length === 1) return files[0];
    if (files.length > 1) {
      const names = files.slice(0, 5).map((file) => file.name);
      throw new InputError(`'${name}' fits ${files.length} files, such as ${names.join(', ')}`);
    }
  }
  const names = code.files.flatMap((file) => [file.name, nameOf(file.name)]);
  throw new InputError(`the game has no script '${name}'${didYouMean(wanted, names)}`);
}

/** The sites where a breakpoint stops; never empty. A line without code stands for the next one that has some. */
export function findSites(code: CodeMap, place: string): number[] {
  const [, file, line] = /^(.+):(\d+)$/s.exec(place) ?? [];
  return file === undefined ? functionSites(code, place) : lineSites(code, findFile(code, file), Number(line));
}

function lineSites({ sites }: CodeMap, file: SourceFile, line: number): number[] {
  if (line < 1 || line > file.lines.length) throw new InputError(`${file.name} has no line ${line}`);
  let nearest = Infinity;
  for (const site of sites) if (site.file === file && site.line >= line) nearest = Math.min(nearest, site.line);
  if (nearest === Infinity) throw new InputError(`${file.name} has no code at or after line ${line}`);
  return [...sites.keys()].filter(
    (index) => sites[index].file === file && sites[index].line === nearest && beginsLine(sites, index),
  );
}

function functionSites({ functions }: CodeMap, name: string): number[] {
  let found = functions.filter((candidate) => candidate.name === name);
  // A label may be named without the sign that begins it.
  const loosely = (spelling: string): string => spelling.toLowerCase().replace(/^\*/, '');
  if (found.length === 0) found = functions.filter((candidate) => loosely(candidate.name) === loosely(name));
  if (found.length === 0) {
    const names = functions.map((candidate) => candidate.name);
    const hint = didYouMean(name, names) || '; a line is given as FILE:LINE';
    throw new InputError(`the game has no function '${name}'${hint}`);
  }
  const sites = found.flatMap(({ firstSite }) => firstSite ?? []);
  if (sites.length === 0) throw new InputError(`'${name}' has no statement to stop at`);
  return sites;
}
