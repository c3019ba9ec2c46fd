import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SYSTEMS } from '../../core/systems.js';
import { openPackage } from './open-package.js';

export interface Sample {
  /** As the command line takes it. */
  readonly name: string;
  readonly title: string;
  readonly system: string;
  readonly path: string;
}

const SAMPLES_FOLDER = fileURLToPath(new URL('../../../samples', import.meta.url));

/** The bundled games, by name. */
export function listSamples(): Sample[] {
  if (!existsSync(SAMPLES_FOLDER)) return [];
  const folders = readdirSync(SAMPLES_FOLDER, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => {
      const path = join(SAMPLES_FOLDER, name);
      const game = openPackage(path);
      const system = SYSTEMS.find((entry) => entry.recognises(game));
      const title = name.replaceAll('-', ' ').replace(/\b\w/g, (letter) => letter.toUpperCase());
      return system ? [{ name, title, system: system.name, path }] : [];
    });
}

/** The path itself if it exists; else the place that it names among the samples, as `ember/example-mod` does. */
export function resolveGamePath(path: string): string {
  if (existsSync(path)) return path;
  const [name, ...rest] = path.split('/');
  const sample = listSamples().find((candidate) => candidate.name === name.toLowerCase());
  const bundled = sample && join(sample.path, ...rest);
  return bundled !== undefined && existsSync(bundled) ? bundled : path;
}
