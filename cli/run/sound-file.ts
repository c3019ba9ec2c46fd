import { WavFile } from '../../adapters/sound/wav-writer.js';
import { samplesInFrame } from '../../core/audio/frame-samples.js';
import { InputError } from '../../core/machine/errors.js';
import type { Session } from '../../core/play/session.js';

/** Writes the sound of each frame that is played. The returned function closes the file, and throws if a write failed. */
export function writeSound(session: Session, path: string): () => void {
  const { machine, options } = session;
  const file = new WavFile(path);
  let failure: InputError | undefined;
  const stopListening = session.on('frame', () => {
    const samples = new Float32Array(2 * samplesInFrame(machine.frame, machine.info.framesPerSecond));
    options.codecs.sounds.exactly(() => machine.mixSound(samples));
    try {
      file.write(samples);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure = error;
      stopListening();
    }
  });
  return () => {
    stopListening();
    if (failure) throw failure;
    file.close();
  };
}
