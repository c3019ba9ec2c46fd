import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { fileError } from '../files/file-errors.js';
import { resolveGamePath } from '../files/samples.js';

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** The named files and the `*.play` files below the named folders, each once, in an order that every host agrees on. */
export function findTests(paths: readonly string[], outputFolder: string): string[] {
  const seen = new Set<string>();
  const tests: string[] = [];

  function visit(path: string, isNamed: boolean): void {
    try {
      // A link that leads nowhere is no test, but a path that was typed must exist.
      const status = statSync(path, { throwIfNoEntry: isNamed });
      if (!status || seen.has(realpathSync(path))) return;
      const isTest = status.isFile() && (isNamed || /\.play$/i.test(path));
      if (!isTest && !status.isDirectory()) return;
      seen.add(realpathSync(path));
      if (isTest) tests.push(shortPath(path));
      else if (isNamed || resolve(path) !== resolve(outputFolder)) {
        for (const name of readdirSync(path).sort()) {
          if (!name.startsWith('.') && name !== 'node_modules') visit(join(path, name), false);
        }
      }
    } catch (error) {
      throw fileError('read', path, error);
    }
  }

  for (const path of paths) visit(resolveGamePath(path), true);
  return tests.sort();
}

/** Dealt out in turn, so that the slow tests of one folder spread over the shards. */
export function testsOfShard(tests: readonly string[], { index, count }: Shard): string[] {
  return tests.filter((_, position) => position % count === index - 1);
}

/** From the working directory if it lies below it, and else from the root. */
export function shortPath(path: string): string {
  const way = relative('.', path);
  return way.startsWith('..') ? resolve(path) : way;
}
