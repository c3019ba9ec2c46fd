/** A game that counts the frames in which A is held, and a set for it. B sets a flag, and Up pauses the set. */
import { join } from 'node:path';
import { openSession } from '#adapters/session/open-session.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

export const GAME = `define count = u16[0xffff0010]
function void Engine.scriptMainEntryPoint()
{
	while (true)
	{
		if (Input.getController(0) & 0x40)
			++count
		u8[0xffff0020] = (Input.getController(0) & 0x10) != 0
		u8[0xffff0021] = Input.getController(0) & 0x01
		yieldExecution()
	}
}
`;

export const SET = `// Counting
count = word(0x10)
rises = count > prev(count)
flag = byte(0x21) == 1
achievement("First", "Count once", 1, rises)
achievement("Three", "Count three times", 5,
    measured(repeated(3, byte(0x30) == 0 && rises)) &&
    never(flag) &&
    unless(byte(0x20) == 1))
leaderboard("Most", "", flag, always_false(), always_true(), count)
rich_presence_display("Count {0}", rich_presence_macro("Number", count))
`;

export function countingFolder(t, files = {}) {
  return scratchFolder(t, { 'game/scripts/main.lemon': GAME, 'game/achievements.rascript': SET, ...files });
}

/** With history, and with the player's data in the folder's `data`. `notices` gathers what the player is told. */
export async function countingSession(folder, request = {}) {
  const own = { game: join(folder, 'game'), dataDir: join(folder, 'data'), mode: 'headless', isInteractive: true };
  const { session } = await openSession({ ...own, ...request });
  const notices = [];
  session.on('notice', (text) => notices.push(text));
  return Object.assign(session, { notices });
}
