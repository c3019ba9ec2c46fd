import { api } from '../../api/declare.js';
import { fromByteString } from '../../vm/byte-text.js';
import type { Instance, List, Vector } from '../../vm/values.js';
import { ANY_CHANNEL, CHANNEL_FLAGS, NO_SOURCE, type SoundRequest } from '../sound-player.js';
import type { World } from '../world.js';
import { counting } from './constants.js';
import { localize } from './lumps.js';

/** A sound is at full volume within the first distance, and silent beyond the second. */
const [NEAR, FAR] = [200, 1200];
const WIDEST_PANNING = 0.75;

/** As heard where the camera is when it starts. */
function hearing({ vm }: World, source: Instance, attenuation: number): SoundRequest['heard'] {
  const camera = vm.globals.get<List<Instance | null>>('Players').values[0]?.get<Instance | null>('Camera');
  if (!camera || camera === source || !(attenuation > 0)) return undefined;
  const [across, up] = [0, 1].map((axis) => source.get<Vector>('Pos')[axis] - camera.get<Vector>('Pos')[axis]);
  const distance = Math.hypot(across, up) * attenuation;
  const side = Math.sin((camera.get('Angle') * Math.PI) / 180 - Math.atan2(up, across));
  return {
    gain: Math.max(0, Math.min(1, (FAR - distance) / (FAR - NEAR))) || 0,
    panning: side * WIDEST_PANNING * Math.min(1, distance / NEAR) || 0,
  };
}

function startGlobal(
  { sounds }: World,
  name: string,
  channel: number,
  flags: number,
  volume: number,
  _attenuation: number,
  pitch: number,
): void {
  sounds.start({ name: fromByteString(name), source: NO_SOURCE, channel, flags, volume, pitch });
}

function startOnActor(
  world: World,
  self: Instance,
  name: string,
  channel: number,
  flags: number,
  volume: number,
  attenuation: number,
  pitch: number,
): void {
  world.sounds.start({
    name: fromByteString(name),
    source: self.id,
    channel,
    flags,
    volume,
    pitch,
    heard: hearing(world, self, attenuation),
  });
}

function isPlaying({ sounds }: World, self: Instance, channel: number, name: string): boolean {
  return sounds
    .playing(self.id, channel || ANY_CHANNEL)
    .some((playing) => name === '' || playing.name === fromByteString(name));
}

function changeMusic(world: World, name: string, _order: number, isLooped: number, restarts: number): boolean {
  const wanted = name === '*' ? world.vm.globals.get<Instance>('Level').get<string>('Music') : name;
  return world.sounds.changeMusic(fromByteString(localize(world, wanted)), isLooped !== 0, restarts !== 0);
}

function pause({ sounds: { state } }: World, keepsMusic: number, keepsSounds: number): void {
  if (!keepsMusic) state.music.isPaused = true;
  if (!keepsSounds) state.arePaused = true;
}

function resume({ sounds: { state } }: World, keepsSounds: number): void {
  state.music.isPaused = false;
  if (!keepsSounds) state.arePaused = false;
}

function share(volume: number): number {
  return Math.max(0, Math.min(1, volume)) || 0;
}

const FLAGS = {
  LISTENERZ: 8,
  MAYBE_LOCAL: 16,
  UI: CHANNEL_FLAGS.ui,
  NOPAUSE: CHANNEL_FLAGS.noPause,
  LOOP: CHANNEL_FLAGS.loop,
  NOSTOP: CHANNEL_FLAGS.noStop,
  OVERLAP: CHANNEL_FLAGS.overlap,
};

export const sound = api<World>('Sound')`
  enum ESoundFlags {
    ${counting('CHAN_', 'AUTO WEAPON VOICE ITEM BODY 5 6 7')},
    ${Object.entries(FLAGS)
      .map(([name, bit]) => `CHAN_${name} = ${bit}, CHANF_${name} = ${bit}`)
      .join(', ')},
    CHAN_PICKUP = CHAN_ITEM | CHAN_MAYBE_LOCAL, CHANF_DEFAULT = 0, CHANF_LOCAL = 16384, CHANF_LOOPING = CHANF_LOOP | CHANF_NOSTOP
  }
  const ATTN_NONE = 0.;
  const ATTN_NORM = 1.;
  const ATTN_IDLE = 1.001;
  const ATTN_STATIC = 3.;

  extend struct Globals {
    /// Plays a sound of SNDINFO. It replaces what plays on its channel, unless that is \`CHAN_AUTO\`.
    static void S_StartSound(Sound sound_id, int channel, int flags = 0, double volume = 1, double attenuation = ATTN_NORM, double pitch = 0, double startTime = 0) ${startGlobal}

    /// The flags are part of \`channel\`.
    static void S_Sound(Sound sound_id, int channel, double volume = 1, double attenuation = ATTN_NORM, double pitch = 0) {
      S_StartSound(sound_id, channel & 7, channel & ~7, volume, attenuation, pitch);
    }

    /// In seconds.
    static double S_GetLength(Sound sound_id) ${({ sounds }, name: string) => sounds.lengthOf(fromByteString(name))}
    /// Plays Ogg Vorbis, MP3 or WAV. \`"*"\` is the level's music, and \`""\` is silence.
    static bool S_ChangeMusic(String music_name, int order = 0, bool looping = true, bool force = false) ${changeMusic}
    static void SetMusicVolume(double vol) ${({ sounds }, volume: number) => void (sounds.state.music.volume = share(volume))}
    static void S_PauseSound(bool notmusic, bool notsfx) ${pause}
    static void S_ResumeSound(bool notsfx) ${resume}
  }

  extend class Actor {
    /// Its volume and side follow from where the actor is when it starts.
    clearscope void A_StartSound(Sound whattoplay, int slot = CHAN_BODY, int flags = 0, double volume = 1, double attenuation = ATTN_NORM, double pitch = 0, double startTime = 0) ${startOnActor}

    clearscope void A_PlaySound(Sound whattoplay = "weapons/pistol", int slot = CHAN_BODY, double volume = 1, bool looping = false, double attenuation = ATTN_NORM, bool local = false, double pitch = 0) {
      A_StartSound(whattoplay, slot & 7, (slot & ~7) | (looping ? CHANF_LOOPING : 0), volume, attenuation, pitch);
    }

    void A_StopSound(int slot = CHAN_VOICE) ${({ sounds }, self: Instance, channel: number) => sounds.stop(sounds.playing(self.id, channel))}
    void A_StopAllSounds() { A_StopSound(${ANY_CHANNEL}); }
    void A_SoundVolume(int slot, double volume) ${({ sounds }, self: Instance, channel: number, volume: number) => sounds.adjust(self.id, channel, { volume: share(volume) })}
    void A_SoundPitch(int slot, double pitch) ${({ sounds }, self: Instance, channel: number, pitch: number) => sounds.adjust(self.id, channel, { speed: Math.max(0.1, Math.min(10, pitch)) || 1 })}
    /// Channel 0 is any.
    clearscope bool IsActorPlayingSound(int channel, Sound snd = "") const ${isPlaying}
    hidden void StopLoopingSounds() ${({ sounds }, self: Instance) => sounds.stop(sounds.playing(self.id, ANY_CHANNEL).filter(({ flags }) => flags & CHANNEL_FLAGS.loop))}
  }

  /// SNDSEQ is not read, so there are none.
  class SeqNode native {
    enum ESeqType { ${counting('', 'PLATFORM DOOR ENVIRONMENT NUMSEQTYPES NOTRANS')} }
    native static Name GetSequenceSlot(int sequence, int type);
    native static void MarkPrecacheSounds(int sequence, int type);
    native void AddChoice(int seqnum, int type);
    native bool AreModesSame(Name n, int mode1);
    native bool AreModesSameID(int sequence, int type, int mode1);
    native Name GetSequenceName();
  }`;
