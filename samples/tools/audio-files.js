import { spawnSync } from 'node:child_process';
import { arrange } from './arranger.js';
import { toJson } from './formats.js';
import { render, SAMPLE_RATE } from './synthesizer.js';

/** Ogg Vorbis files and their index. Music loops, a jingle replaces it once, and an effect interrupts only itself. */
export function audioFiles({ music, jingles, effects }) {
  const files = {};
  const index = {};
  const add = (key, samples, definition) => {
    files[`data/audio/${key}.ogg`] = encodeVorbis(samples);
    index[key] = { File: `${key}.ogg`, ...definition };
  };
  for (const [key, song] of Object.entries(music)) {
    const { tones, seconds } = arrange(song);
    add(key, render(tones, seconds), { Type: 'Music' });
  }
  for (const [key, song] of Object.entries(jingles)) add(key, render(arrange(song).tones), { Type: 'Jingle' });
  Object.entries(effects).forEach(([key, tones], position) => {
    add(key, render(tones), { Type: 'Sound', Channel: (position + 1).toString(16) });
  });
  return { ...files, 'data/audio/audio.json': toJson(index) };
}

export function encodeVorbis(samples) {
  // Without a fixed serial number, every run would write different bytes.
  const flags = ['--quiet', '--raw', '--raw-chan=1', `--raw-rate=${SAMPLE_RATE}`, '--quality=1', '--serial=1', '-'];
  const { error, status, stdout, stderr } = spawnSync('oggenc', flags, { input: samples });
  if (error) throw new Error(`Sound needs oggenc, from vorbis-tools: ${error.message}`);
  if (status !== 0) throw new Error(`oggenc failed: ${stderr.toString()}`);
  return stdout;
}
