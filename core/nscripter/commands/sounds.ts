import type { Engine } from '../engine.js';
import { clamp } from '../script-fault.js';
import type { Settings } from '../state/setup.js';
import { VOICE_CHANNEL } from '../sound.js';
import type { Arguments } from '../vm/arguments.js';
import { calledAs, command, type Command } from './command.js';

const LAST_CHANNEL = 49;

function channelOf(args: Arguments): number {
  return clamp(args.number(0), 0, LAST_CHANNEL);
}

function loops(args: Arguments): boolean {
  return calledAs(args).includes('loop');
}

function replaced<Value>(entries: readonly [number, Value][], key: number, value: Value): [number, Value][] {
  return [...entries.filter(([other]) => other !== key), [key, value]];
}

/** It takes the place of what `chvol` has set for its channels. */
function volumeCommands(names: string, getters: string, group: keyof Settings['volumes'], what: string): Command[] {
  const set = ({ settings, sound }: Engine, args: Arguments): void => {
    settings.volumes[group] = clamp(args.number(0), 0, 100);
    const groupOf = (channel: number): string => (String(channel) === VOICE_CHANNEL ? 'voice' : 'effects');
    settings.channelVolumes = settings.channelVolumes.filter(([channel]) => groupOf(channel) !== group);
    sound.applyVolumes();
  };
  return [
    command(`${names} percent`, `Sets the volume of ${what}`, set),
    command(`${getters} %v`, `The volume of ${what}`, ({ settings }, args) => args.set(0, settings.volumes[group])),
  ];
}

export const SOUND_COMMANDS: readonly Command[] = [
  command('bgm|mp3loop|play sound', 'Loops music', ({ sound }, args) => sound.play('music', args.text(0), true)),
  command('bgmonce|mp3|mp3save|playonce sound', 'Plays music once', ({ sound }, args) =>
    sound.play('music', args.text(0), false),
  ),
  command('bgmstop|mp3stop|playstop', 'Stops the music', ({ sound }) => sound.stop('music')),
  command('stop', 'Stops the music and `wave`', ({ sound }) =>
    ['music', 'wave'].forEach((channel) => sound.stop(channel)),
  ),
  command(
    'mp3fadeout|bgmfadeout ms',
    'Sets the fade with which music stops',
    ({ settings }, args) => void (settings.fadeOut = args.number(0)),
  ),
  command(
    'mp3fadein|bgmfadein ms',
    'Sets the fade with which music starts',
    ({ settings }, args) => void (settings.fadeIn = args.number(0)),
  ),
  command('loopbgm sound,sound', 'Plays an introduction and then a loop, beside the music', ({ sound }, args) =>
    sound.playWithIntroduction('ambience', args.text(0), args.text(1)),
  ),
  command('loopbgmstop', 'Stops `loopbgm`', ({ sound }) => sound.stop('ambience')),
  command('wave|waveloop sound', 'Plays or loops an effect', ({ sound }, args) =>
    sound.play('wave', args.text(0), loops(args)),
  ),
  command('wavestop', 'Stops `wave`', ({ sound }) => sound.stop('wave')),
  command(
    'dwave|dwaveloop channel,sound',
    'Plays or loops on a channel from 0 (the voice) to 49',
    ({ sound }, args) => {
      sound.play(String(channelOf(args)), args.text(1), loops(args));
    },
  ),
  command(
    'v|dv|mv number',
    'Written as `v12`: plays `wav\\12.wav`, `voice\\12.wav` or `voice\\12.mp3`',
    ({ sound }, args) => {
      const name = calledAs(args);
      const file = `${name === 'v' ? 'wav' : 'voice'}/${args.text(0)}.${name === 'mv' ? 'mp3' : 'wav'}`;
      sound.play(VOICE_CHANNEL, file, false);
    },
  ),
  command('dwavestop channel', 'Stops a channel', ({ sound }, args) => sound.stop(String(channelOf(args)))),
  command('dwaveload channel,sound', 'Readies a sound for a channel', ({ settings }, args) => {
    settings.loadedWaves = replaced(settings.loadedWaves, channelOf(args), args.text(1));
  }),
  command('dwaveplay|dwaveplayloop channel', 'Plays or loops what is ready', ({ settings, sound }, args) => {
    sound.play(String(channelOf(args)), new Map(settings.loadedWaves).get(channelOf(args)) ?? '', loops(args));
  }),
  command('chvol channel,percent', "Sets a channel's volume", ({ settings, sound }, args) => {
    settings.channelVolumes = replaced(settings.channelVolumes, channelOf(args), clamp(args.number(1), 0, 100));
    sound.applyVolumes();
  }),
  ...volumeCommands('bgmvol|mp3vol|defmp3vol|defbgmvol', 'getbgmvol|getmp3vol', 'music', 'music'),
  ...volumeCommands('voicevol|defvoicevol', 'getvoicevol', 'voice', 'channel 0'),
  ...volumeCommands('sevol|defsevol', 'getsevol', 'effects', 'the other channels'),
];
