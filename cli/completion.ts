/** What the shell offers on Tab. Where this offers nothing, the shell offers files. */
import type { Arguments, FallbackCompletionFunction } from 'yargs';
import { listSamples } from '../adapters/files/samples.js';
import { listTemplates } from '../adapters/files/templates.js';

export const complete: FallbackCompletionFunction = (current, flags: Arguments, standard, done) =>
  standard((_error, offered = []) => done(completions(current, flags, offered)));

/** `standard` is what yargs would offer: the commands for the first word, and after that the flags. */
function completions(current: string, { _: words }: Arguments, standard: readonly string[]): string[] {
  if (current.startsWith('-')) return [...standard];
  const [, command, ...rest] = words.map(String);
  const matching = (names: readonly string[]): string[] => names.filter((name) => name.startsWith(current));
  const samples = listSamples().map(({ name }) => name);
  if (command === undefined || (rest.length === 0 && command === current)) return matching([...standard, ...samples]);
  if (command === 'new') return rest.length <= 1 ? matching(listTemplates()) : [];
  return current === '' ? [] : matching(samples);
}
