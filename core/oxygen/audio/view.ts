import type { Voice } from '../../audio/voice.js';
import type { TreeView, ViewRow } from '../../machine/abilities.js';
import { joinPath } from '../../machine/files.js';
import type { Instance } from './player-state.js';
import { type AudioPlayer, CONTEXT_NAMES } from './player.js';

/** The debugger's list of what is playing. */
export function audioView(player: AudioPlayer): TreeView {
  return {
    kind: 'tree',
    name: 'Audio',
    rows: () =>
      player.instances.length === 0
        ? [{ id: 'none', text: 'Nothing is playing' }]
        : player.instances.map((instance) => rowOf(player, instance)),
  };
}

function rowOf(player: AudioPlayer, instance: Instance): ViewRow {
  const voice = player.voiceOf(instance);
  const version = player.definitions.version(voice.clip);
  const details = {
    file: version && version.source.namePrefix + joinPath(version.folder, version.file),
    channel: `0x${instance.channel.toString(16).padStart(2, '0')}`,
    context: CONTEXT_NAMES.get(instance.context),
    volume: voice.volume.toFixed(2),
    speed: voice.speed.toFixed(2),
    panning: voice.panning.toFixed(2),
    'loops to sample': voice.loopStart,
  };
  return {
    id: String(instance.id),
    text: `${version?.key ?? instance.key}  ${player.mixer.positionOf(voice).toFixed(2)} s  ${statusOf(instance, voice)}`,
    at: version?.at,
    children: () =>
      Object.entries(details)
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => ({ id: `${instance.id} ${name}`, text: `${name}: ${value}` })),
  };
}

function statusOf({ isHeld }: Instance, { isPaused, fade }: Voice): string {
  if (isHeld) return 'overridden';
  if (isPaused) return 'paused';
  return fade ? 'fading' : 'playing';
}
