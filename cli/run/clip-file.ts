import { GifFile } from '../../adapters/gif/gif-file.js';
import { InputError } from '../../core/machine/errors.js';
import { PAINT_ALL_TEXT } from '../../core/machine/picture.js';
import type { Session } from '../../core/play/session.js';
import type { Report } from './report.js';

/** GIF counts time in hundredths of a second, so it cannot show 60 pictures a second. */
const MOST_PICTURES_A_SECOND = 50;

/** Writes the frames that are played as a GIF. The returned function closes the file, and throws if a write failed. */
export function writeClip(session: Session, path: string, frames: number | undefined, report: Report): () => void {
  const { machine } = session;
  const rate = machine.info.framesPerSecond;
  const stride = Math.ceil(rate / MOST_PICTURES_A_SECOND);
  const file = new GifFile(path);
  let played = 0;
  let failure: InputError | undefined;
  const describe = (): string => {
    const share = frames === undefined ? '' : ` of ${frames} (${Math.floor((100 * played) / frames)}%)`;
    return `GIF: frame ${played}${share}, ${(played / rate).toFixed(1)} s, ${(file.bytesWritten / 1e6).toFixed(1)} MB`;
  };
  const stopListening = session.on('frame', () => {
    try {
      if (played % stride === 0) file.show(machine.draw(PAINT_ALL_TEXT), played / rate);
      played++;
      report.showProgress(describe);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure = error;
      stopListening();
    }
  });
  return () => {
    stopListening();
    if (failure) throw failure;
    // The clip ends on the last picture, also when the stride has passed over it.
    file.show(machine.draw(PAINT_ALL_TEXT), played / rate);
    file.close(played / rate);
  };
}
