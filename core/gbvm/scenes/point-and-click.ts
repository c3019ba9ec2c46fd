/** The player is a cursor that no wall stops. */
import { Button, Direction, TILE } from '../data/records.js';
import { actorTouchingPlayer, setAnimation } from '../engine/actors.js';
import { AXES, edgeOf, runTrigger, TriggerScript, triggerTouching } from '../engine/collisions.js';
import type { Engine } from '../engine/engine.js';
import { glide, pushAcross, pushDown } from './controls.js';
import type { SceneType } from './scene-types.js';

const Cursor = { plain: 0, hovering: 1 } as const;

export const pointAndClick: SceneType = {
  start({ ram, player, program }) {
    ram.cameraDeadzoneX = ram.cameraDeadzoneY = program.features.value('POINT_N_CLICK_CAMERA_DEADZONE', 24);
    player.dir = Direction.right;
    setAnimation(player, Cursor.plain);
  },

  update(engine) {
    const { ram, player, threads } = engine;
    moveCursor(engine);
    const trigger = triggerTouching(engine, player.bounds, player.pos);
    const actorScript = actorTouchingPlayer(engine)?.script;
    setAnimation(player, actorScript || ram.triggers[trigger]?.script ? Cursor.hovering : Cursor.plain);
    if (!(ram.joyPressed & Button.a)) return;
    ram.playerMoving = 0;
    if (actorScript) threads.start(actorScript, 0);
    else runTrigger(engine, trigger, TriggerScript.enter);
  },
};

function moveCursor({ ram, player }: Engine): void {
  const [across, down] = [pushAcross(ram.frameJoy), pushDown(ram.frameJoy)];
  ram.playerMoving = Number(across !== 0 || down !== 0);
  if (!ram.playerMoving) return;
  glide(player, across, down);
  for (const axis of AXES) {
    const size = ram[axis.size] * TILE;
    if (edgeOf(player, axis, -1) > size) player.pos[axis.key] = -player.bounds[axis.low];
    else if (edgeOf(player, axis, 1) > size) player.pos[axis.key] = size - player.bounds[axis.high] - 1;
  }
}
