// Writes the samples' art and sound again: node samples/tools/generate.js [art|sound]
import { mkdirSync, writeFileSync } from 'node:fs';
import { audioFiles } from './audio-files.js';

const GAMES = ['beeline', 'ember', 'bumpers', 'daybreak', 'night-train'];
const PARTS = {
  art: async (game) => (await import(`../${game}/tools/art.js`)).artFiles(),
  async sound(game) {
    const sound = await import(`../${game}/tools/sound.js`);
    return sound.soundFiles?.() ?? audioFiles(sound);
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!wanted.every((part) => Object.hasOwn(PARTS, part))) {
  console.error('Usage: node samples/tools/generate.js [art|sound]');
  process.exit(2);
}

for (const game of GAMES) {
  for (const part of wanted) {
    const files = Object.entries(await PARTS[part](game));
    for (const [path, content] of files) {
      const file = new URL(`../${game}/${path}`, import.meta.url);
      mkdirSync(new URL('.', file), { recursive: true });
      writeFileSync(file, content);
    }
    console.log(`${game}: wrote ${files.length} ${part} files`);
  }
}
