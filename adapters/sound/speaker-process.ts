/** The program of the sound process. It takes sound as messages from its parent and reports how opening went. */
import { createRequire } from 'node:module';
import type { Writable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { Pacer } from './pacer.js';
import { PAIR_BYTES, PCM } from './pcm.js';

export type SpeakerReport = 'playing' | 'not-installed' | 'device-failed';

/** Declared here because the package, with its typings, may be absent when halfblock is built. */
type DeviceClass = new (format: typeof PCM) => Writable;

const TICK_MS = 8;
/** What may wait for a device that has stopped taking sound: a tenth of a second. */
const MOST_WAITING_BYTES = (PCM.sampleRate * PAIR_BYTES) / 10;

function report(message: SpeakerReport): void {
  // The callback swallows the error of a parent that has gone.
  process.send?.(message, () => {});
}

function loadDeviceClass(): DeviceClass | undefined {
  try {
    return createRequire(import.meta.url)('speaker') as DeviceClass;
  } catch {
    return undefined;
  }
}

function feed(device: Writable): void {
  const pacer = new Pacer((bytes) => {
    if (device.writable && device.writableLength < MOST_WAITING_BYTES) device.write(bytes);
  });
  const timer = setInterval(() => pacer.tick(performance.now()), TICK_MS);
  device.on('open', () => report('playing'));
  device.on('error', () => report('device-failed'));
  process.on('message', (bytes: Buffer) => pacer.play(bytes, performance.now()));
  process.on('disconnect', () => {
    clearInterval(timer);
    device.end();
  });
}

new Worker(new URL('parent-watch.js', import.meta.url), { workerData: Number(process.argv[2]) }).unref();
const Device = loadDeviceClass();
if (Device) feed(new Device({ ...PCM }));
else report('not-installed');
