import { didYouMean } from '../../machine/suggest.js';
import type { Instance } from '../audio/player-state.js';
import { ORIGINS, type Sound } from '../audio/read-sounds.js';
import { scriptText } from '../project/values.js';
import type { AudioContext } from './audio-context.js';
import { AUDIO_INSTANCE_BINDINGS } from './audio-instance.js';
import { binder, type BindingGroup } from './binding.js';

export type { AudioContext };

const bind = binder<AudioContext>();
const READS = { readOnly: true };
const EFFECTS_CONTEXT = 1;
/** What the engine makes of a fade with no length. */
const DEFAULT_FADE_SECONDS = 10;

function findToPlay(context: AudioContext, key: bigint): Sound | undefined {
  const { definitions } = context.audio;
  const sound = definitions.find(key);
  if (sound) return sound;
  const text = context.textOf(key);
  const name = text === undefined ? `0x${key.toString(16)}` : `'${text}'${didYouMean(text, definitions.keys())}`;
  context.warn(`unknown sound ${name}`);
  return undefined;
}

function play(context: AudioContext, key: bigint, contextId: number): void {
  const sound = findToPlay(context, key);
  if (sound) context.audio.play(sound, { channel: sound.channel, context: contextId });
}

function onChannel({ audio }: AudioContext, channel: number): Instance[] {
  return audio.instances.filter((instance) => instance.channel === channel);
}

function inContext({ audio }: AudioContext, contextId: number): Instance[] {
  return audio.instances.filter((instance) => instance.context === contextId && !instance.isHeld);
}

function setPaused({ audio }: AudioContext, instances: Instance[], isPaused: boolean): void {
  for (const instance of instances) audio.setPaused(instance, isPaused);
}

function stop({ audio }: AudioContext, instances: Instance[]): void {
  for (const instance of instances) audio.stop(instance);
}

function fadeChannel(context: AudioContext, channel: number, target: 0 | 1, seconds: number): void {
  const perSecond = 1 / (seconds > 0 ? seconds : DEFAULT_FADE_SECONDS);
  for (const instance of onChannel(context, channel)) context.audio.fade(instance, target, perSecond, target === 0);
}

const PLAYBACK_BINDINGS: BindingGroup<AudioContext> = {
  title: 'Audio',
  bindings: [
    bind(
      'u8 Audio.getAudioKeyType(u64 audioKey)',
      "Where a sound comes from: 0 if it is not defined, 1 the game, 2 the game's remastered soundtrack, 3 a mod.",
      ({ audio }, key) => {
        const sound = audio.definitions.find(key);
        return sound ? ORIGINS.indexOf(sound.best.origin) + 1 : 0;
      },
      READS,
    ),
    bind(
      'string Audio.getAudioKeyDisplayName(u64 audioKey)',
      "The `Name` in a sound's definition, or an empty string.",
      ({ audio }, key) => scriptText(audio.definitions.find(key)?.displayName ?? ''),
      READS,
    ),
    bind(
      'bool Audio.isPlayingAudio(u64 audioKey)',
      'Whether the sound has started and not yet ended. A paused or overridden sound counts.',
      ({ audio }, key) => audio.findPlaying(key) !== undefined,
      READS,
    ),
    bind(
      'void Audio.playAudio(u64 audioKey, u8 contextId)',
      'Plays a sound in a context (0 music, 1 effects), and stops what has the same channel and context.',
      play,
    ),
    bind('void Audio.playAudio(u64 audioKey)', 'Plays a sound in the context of effects.', (context, key) =>
      play(context, key, EFFECTS_CONTEXT),
    ),
    bind(
      'void Audio.pauseChannel(u8 channel)',
      'Pauses the sounds of a channel, in every context.',
      (context, channel) => setPaused(context, onChannel(context, channel), true),
    ),
    bind('void Audio.resumeChannel(u8 channel)', 'Lets the paused sounds of a channel go on.', (context, channel) =>
      setPaused(context, onChannel(context, channel), false),
    ),
    bind(
      'void Audio.stopChannel(u8 channel)',
      'Stops the sounds of a channel, overridden ones too.',
      (context, channel) => stop(context, onChannel(context, channel)),
    ),
    bind('void Audio.pauseContext(u8 contextId)', 'Pauses the sounds of a context.', (context, contextId) =>
      setPaused(context, inContext(context, contextId), true),
    ),
    bind('void Audio.resumeContext(u8 contextId)', 'Lets the paused sounds of a context go on.', (context, contextId) =>
      setPaused(context, inContext(context, contextId), false),
    ),
    bind(
      'void Audio.stopContext(u8 contextId)',
      'Stops the sounds of a context, except overridden ones.',
      (context, contextId) => stop(context, inContext(context, contextId)),
    ),
    bind(
      'void Audio.fadeInChannel(u8 channel, float seconds)',
      'Brings the sounds of a channel back to full volume, at the pace that would take `seconds` from silence.',
      (context, channel, seconds) => fadeChannel(context, channel, 1, seconds),
    ),
    bind(
      'void Audio.fadeInChannel(u8 channel, u16 length)',
      'Fades a channel in, with the time in 256ths of a second.',
      (context, channel, length) => fadeChannel(context, channel, 1, length / 256),
    ),
    bind(
      'void Audio.fadeOutChannel(u8 channel, float seconds)',
      'Fades the sounds of a channel out, at the pace that takes `seconds` from full volume, and then stops them.',
      (context, channel, seconds) => fadeChannel(context, channel, 0, seconds),
    ),
    bind(
      'void Audio.fadeOutChannel(u8 channel, u16 length)',
      'Fades a channel out, with the time in 256ths of a second.',
      (context, channel, length) => fadeChannel(context, channel, 0, length / 256),
    ),
    bind(
      'void Audio.playOverride(u64 audioKey, u8 contextId, u8 channelId, u8 overriddenChannelId)',
      'Plays a sound on one channel and holds another until it ends. The held channel then fades in over a second.',
      (context, key, contextId, channel, heldChannel) => {
        const sound = findToPlay(context, key);
        if (sound) context.audio.playOverride(sound, { channel, context: contextId }, heldChannel);
      },
    ),
    bind(
      'void Audio.enableAudioModifier(u8 channel, u8 contextId, string postfix, float relativeSpeed)',
      'Makes a channel play the sound whose key ends in `postfix`, a recording `relativeSpeed` times as fast, from the matching place.',
      ({ audio }, channel, context, postfix, speed) => audio.enableModifier({ channel, context }, postfix, speed),
    ),
    bind(
      'void Audio.enableAudioModifier(u8 channel, u8 contextId, string postfix, u32 relativeSpeed)',
      'Enables a modifier, with the speed in 16.16 fixed point.',
      ({ audio }, channel, context, postfix, speed) =>
        audio.enableModifier({ channel, context }, postfix, speed / 0x10000),
    ),
    bind(
      'void Audio.disableAudioModifier(u8 channel, u8 context)',
      'Takes a channel back to its plain sounds, at the matching place.',
      ({ audio }, channel, context) => audio.disableModifier({ channel, context }),
    ),
  ],
};

export const AUDIO_BINDINGS: BindingGroup<AudioContext>[] = [PLAYBACK_BINDINGS, AUDIO_INSTANCE_BINDINGS];
