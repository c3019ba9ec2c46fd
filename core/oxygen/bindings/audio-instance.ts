/** An `AudioInstance` is the id of a playing sound, or 0. The methods of one that has ended do nothing and give 0. */
import { type Voice, within } from '../../audio/voice.js';
import type { Instance } from '../audio/player-state.js';
import { hashString } from '../lemon/string-hash.js';
import { scriptText } from '../project/values.js';
import type { AudioContext } from './audio-context.js';
import { binder, type BindingGroup } from './binding.js';

const bind = binder<AudioContext>();
const READS = { readOnly: true };
const SHORTEST_FADE_SECONDS = 0.001;
const LONGEST_STOP_SECONDS = 10;

function instanceOf({ audio }: AudioContext, id: number): Instance | undefined {
  return audio.instances.find((instance) => instance.id === id);
}

function voiceOf({ audio }: AudioContext, id: number): Voice | undefined {
  return audio.mixer.voice(id);
}

function ifPlaying(context: AudioContext, id: number, act: (instance: Instance, voice: Voice) => void): void {
  const instance = instanceOf(context, id);
  if (instance) act(instance, context.audio.voiceOf(instance));
}

function change(context: AudioContext, id: number, fields: Partial<Voice>): void {
  ifPlaying(context, id, (_instance, voice) => Object.assign(voice, fields));
}

export const AUDIO_INSTANCE_BINDINGS: BindingGroup<AudioContext> = {
  title: 'Audio instances',
  bindings: [
    bind(
      'AudioInstance Audio.getAudioInstanceByAudioKey(u64 audioKey)',
      'The oldest playing instance of a sound.',
      ({ audio }, key) => audio.findPlaying(key)?.id ?? 0,
      READS,
    ),
    bind(
      'AudioInstance Audio.getAudioInstanceByAudioKey(string audioKey)',
      'The oldest playing instance of the sound with this key.',
      ({ audio }, key) => audio.findPlaying(hashString(key))?.id ?? 0,
      READS,
    ),
    bind(
      'AudioInstance Audio.getAudioInstanceByChannel(u8 channelId)',
      'The oldest instance on a channel.',
      ({ audio }, channel) => audio.instances.find((instance) => instance.channel === channel)?.id ?? 0,
      READS,
    ),
    bind(
      'AudioInstance Audio.getAudioInstanceByInternalId(u32 internalId)',
      'The instance whose `getInternalId` gave this number.',
      (context, id) => instanceOf(context, id)?.id ?? 0,
      READS,
    ),
    bind(
      'AudioInstance Audio.getAudioInstanceByIndex(u16 index)',
      'One of the playing instances, counted from 0, oldest first.',
      ({ audio }, index) => audio.instances.at(index)?.id ?? 0,
      READS,
    ),
    bind(
      'u16 Audio.getNumAudioInstances()',
      'How many sounds are playing.',
      ({ audio }) => audio.instances.length,
      READS,
    ),
    bind(
      'bool isValid(AudioInstance this)',
      'Whether it is a sound that has not ended. The other methods of an invalid instance do nothing and give 0.',
      (context, id) => instanceOf(context, id) !== undefined,
      READS,
    ),
    bind(
      'u32 getInternalId(AudioInstance this)',
      'A number that no other instance has.',
      (context, id) => instanceOf(context, id)?.id ?? 0,
      READS,
    ),
    bind(
      'string getAudioKey(AudioInstance this)',
      "The key of the sound, with a modifier's postfix. It is empty while the sound is overridden.",
      (context, id) => {
        const { audio } = context;
        const instance = instanceOf(context, id);
        if (!instance || instance.isHeld) return '';
        return scriptText(audio.definitions.version(audio.voiceOf(instance).clip)?.key ?? '');
      },
      READS,
    ),
    bind('void pause(AudioInstance this)', 'Pauses the sound.', (context, id) =>
      ifPlaying(context, id, (instance) => context.audio.setPaused(instance, true)),
    ),
    bind('void resume(AudioInstance this)', 'Lets the paused sound go on.', (context, id) =>
      ifPlaying(context, id, (instance) => context.audio.setPaused(instance, false)),
    ),
    bind('void stop(AudioInstance this)', 'Stops the sound.', (context, id) =>
      ifPlaying(context, id, (instance) => context.audio.stop(instance)),
    ),
    bind(
      'void stop(AudioInstance this, float cutOffTime)',
      'Ends the instance at once, and lets its sound die away over up to 10 seconds.',
      (context, id, seconds) =>
        ifPlaying(context, id, (instance) =>
          context.audio.stop(instance, within(seconds, SHORTEST_FADE_SECONDS, LONGEST_STOP_SECONDS)),
        ),
    ),
    bind(
      'float getVolume(AudioInstance this)',
      "The volume as fades leave it, where 1 is that of the sound's definition.",
      (context, id) => voiceOf(context, id)?.volume ?? 0,
      READS,
    ),
    bind(
      'void setVolume(AudioInstance this, float volume)',
      'Sets the volume and ends any fade.',
      (context, id, volume) => change(context, id, { volume, fade: undefined }),
    ),
    bind(
      'void fadeToVolume(AudioInstance this, float volume, float seconds)',
      'Moves the volume evenly to a value. The sound plays on even at 0.',
      (context, id, target, seconds) =>
        ifPlaying(context, id, (instance, { volume }) => {
          const perSecond = Math.abs(target - volume) / within(seconds, SHORTEST_FADE_SECONDS, Infinity);
          context.audio.fade(instance, target, perSecond, false);
        }),
    ),
    bind(
      'float getPlaybackPosition(AudioInstance this)',
      'Seconds from the start of the file. It jumps back when the music loops.',
      (context, id) => {
        const voice = voiceOf(context, id);
        return voice ? context.audio.mixer.positionOf(voice) : 0;
      },
      READS,
    ),
    bind(
      'u8 getChannel(AudioInstance this)',
      'The channel that it plays on.',
      (context, id) => instanceOf(context, id)?.channel ?? 0,
      READS,
    ),
    bind(
      'u8 getContext(AudioInstance this)',
      'The context that it plays in.',
      (context, id) => instanceOf(context, id)?.context ?? 0,
      READS,
    ),
    bind(
      'float getPlaybackSpeed(AudioInstance this)',
      'The speed, which starts at 1.',
      (context, id) => voiceOf(context, id)?.speed ?? 0,
      READS,
    ),
    bind(
      'void setPlaybackSpeed(AudioInstance this, float speed)',
      'Changes tempo and pitch together. Speeds from 0.1 to 10 can be heard.',
      (context, id, speed) => change(context, id, { speed }),
    ),
    bind(
      'float getPanning(AudioInstance this)',
      'The panning, which starts at 0.',
      (context, id) => voiceOf(context, id)?.panning ?? 0,
      READS,
    ),
    bind(
      'void setPanning(AudioInstance this, float panning)',
      'Places the sound from -1 (left) to 1 (right). Away from 0, a stereo sound plays as mono.',
      (context, id, panning) => change(context, id, { panning: within(panning, -1, 1) }),
    ),
  ],
};
