/** The platformer on a real server, playing itself, for the SSH benchmarks. Linux only: it reads /proc. */
import { readFileSync } from 'node:fs';
import { buttonMask } from '#core/machine/input.js';
import { SshHome } from '../helpers/ssh.js';
import { scrollingGame } from './scrolling-game.js';

const CONTROLLER_BITS = { up: 0x01, left: 0x04, right: 0x08, b: 0x10, a: 0x40, start: 0x80 };
const TICKS_PER_SECOND = 100;

/** The buttons of the play-through, frame by frame, as the game reads them. */
async function playThrough() {
  const { session, nextFrame } = await scrollingGame(0);
  const frames = [0];
  const take = session.controls.take.bind(session.controls);
  session.controls.take = () => {
    const input = take();
    const held = Object.entries(CONTROLLER_BITS).filter(([button]) => input.pads[0] & buttonMask(button));
    frames.push(held.reduce((bits, [, bit]) => bits | bit, 0));
    return input;
  };
  while (session.isBusy) nextFrame();
  return frames;
}

/**
 * A script would keep the buttons to itself. This mod plays the same buttons and leaves the real ones free: any of them
 * turns the top left corner from green to red or back. It logs every sixth frame.
 */
function autopilot(frames) {
  return `//# script-feature-level(2)
constant array<u8> PILOT_BUTTONS = { ${frames.join(', ')} }
global u32 pilot.frame
global u8 pilot.presses

//# pre-update-hook()
function void Pilot.count()
{
	++pilot.frame
	if (pilot.frame % 6 == 0)
		debugLog("tick")
	if (Input.getController(0) & ~Input.getControllerPrevious(0))
		++pilot.presses
}
function bool Buttons.held(u16 buttons)
{
	return (PILOT_BUTTONS[pilot.frame] & buttons) != 0
}
function bool Buttons.pressed(u16 buttons)
{
	return (PILOT_BUTTONS[pilot.frame] & ~PILOT_BUTTONS[pilot.frame - 1] & buttons) != 0
}
function void Hud.draw()
{
	base.Hud.draw()
	Renderer.drawRect(0, 0, 8, 8, (pilot.presses & 1) ? 0xff0000ff : 0x00ff00ff, 0xff00, false)
}
`;
}

/** `end` stops all that was started. Clients log in as `player0` and up. */
export async function servedPlatformer(players, flags = []) {
  const endings = [];
  const home = new SshHome(
    { teardown: (ending) => endings.unshift(ending) },
    {
      'pilot/mod.json': '{ "Metadata": { "Name": "Pilot" } }',
      'pilot/scripts/main.lemon': autopilot(await playThrough()),
    },
  );
  const keys = Array.from({ length: players }, (_, index) => `player${index}`);
  for (const key of keys) home.addKey(key);
  const server = await home.serve(['ember', '--mod', 'pilot', '--seed', '0', '--log', 'games.log', ...flags]);
  return {
    home,
    server,
    keys,
    /** The last frame that each game has logged, by its number. */
    frames: () => {
      const ticks = readFileSync(home.path('games.log'), 'utf8').matchAll(/^game (\d+): (\d+) .*tick$/gm);
      return new Map(Array.from(ticks, ([, game, frame]) => [Number(game), Number(frame)]));
    },
    end: async () => {
      for (const ending of endings) await ending();
    },
  };
}

/** Seconds of CPU that a process has used. */
export function cpuSeconds(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
}

export function residentMegabytes(pid) {
  return (Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024) / 1e6;
}
