/** The long form of the kill test: `node test/bench/kills.js [KILLS]`. It stops at the first damaged file. */
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { killTwoWriters } from '../helpers/kills.js';
import { seededRandom } from '../helpers/random.js';

const kills = Number(process.argv[2] ?? 200);
const folder = mkdtempSync(join(tmpdir(), 'halfblock-kills-'));
for (let pair = 0; pair < kills / 2; pair++) await killTwoWriters(folder, seededRandom(pair));
const unfinished = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.tmp')).length;
console.log(`${kills} kills, ${unfinished} of them in the middle of a write, and every file was whole`);
rmSync(folder, { recursive: true });
