import type { FileTree, Package } from '../../core/machine/files.js';
import type { Game } from '../../core/machine/system.js';
import { digestOf } from '../../core/play/digest.js';

/** Notes which files a game reads while it loads. Those are "the game's files", whatever else lies in its folder. */
export class GameReads {
  /** The game to hand to its system. */
  readonly game: Game;
  readonly #digests = new Map<string, string>();
  #isNoting = false;

  constructor(game: Game) {
    const noted = <Kind extends Package>(source: Kind, index: number): Kind => ({
      ...source,
      files: this.#noting(source.files, index),
    });
    this.game = { ...noted(game, 0), mods: game.mods.map((mod, index) => noted(mod, index + 1)) };
  }

  /** What is read later depends on how the game is played, so it does not count. */
  during<Result>(load: () => Result): Result {
    this.#isNoting = true;
    try {
      return load();
    } finally {
      this.#isNoting = false;
    }
  }

  fingerprint(): string {
    const lines = [...this.#digests].map(([key, digest]) => `${key} ${digest}`);
    return digestOf([Buffer.from(lines.sort().join('\n'))]);
  }

  #noting(files: FileTree, index: number): FileTree {
    return {
      find: (path) => files.find(path),
      list: (folder) => files.list(folder),
      hostPath: (path) => files.hostPath(path),
      read: (path, offset, length) => {
        const bytes = files.read(path, offset, length);
        if (this.#isNoting) this.#digests.set(`${index} ${path} ${offset ?? 0}`, digestOf([bytes]));
        return bytes;
      },
    };
  }
}
