/** ZScript: the time of a tic with many actors, and the memory of a game that allocates in every tic. */
import { DEFAULT_HISTORY_BYTES } from '#core/debug/history.js';
import { startGame } from '../zscript/world/rig.js';
import { cpuTime, describe, repeat } from './measure.js';

const TICS = 600;

/** Each actor moves, turns at a wall in its own `Tick`, and runs an action function every fourth tic. */
const swarm = (count) => `
  class Mote : Actor {
    int beats;
    Default { +NOINTERACTION }
    States { Spawn: MOTE AB 4 { beats++; A_SetAngle(angle + 5); } Loop; }
    override void Tick() {
      if (abs(pos.x) > 500) vel.x = -vel.x;
      Super.Tick();
    }
  }
  class Main : EventHandler {
    override void WorldLoaded(WorldEvent e) {
      for (int i = 0; i < ${count}; i++) Actor.Spawn("Mote", (random(-400, 400), i, 0)).vel.x = frandom(1, 8);
    }
  }`;

/** In every tic: 20 actors that soon end, and 100 objects with strings and arrays, in a ring that nothing keeps. */
const LITTER = `
  class Ember : Actor { Default { +NOINTERACTION } States { Spawn: EMBR A 10; Stop; } }
  class Note { Note next; String text; Array<int> numbers; }
  class Main : EventHandler {
    Note latest;
    override void WorldTick() {
      for (int i = 0; i < 20; i++) Actor.Spawn("Ember");
      let first = new("Note");
      latest = first;
      for (int i = 1; i < 100; i++) {
        let made = new("Note");
        made.next = latest;
        made.text = "note " .. level.time .. " " .. i;
        made.numbers.Push(i);
        latest = made;
      }
      first.next = latest;
    }
  }`;

for (const [count, historyBytes] of [
  [1000, 0],
  [10_000, 0],
  [1000, DEFAULT_HISTORY_BYTES],
]) {
  const game = startGame(swarm(count), { historyBytes });
  const tics = (TICS * 1000) / count;
  game.run(`wait ${tics}`);
  const times = repeat(5, () => cpuTime(() => game.run(`wait ${tics}`)) / tics);
  console.log(`${count} actors${historyBytes ? ', with history' : ''}: ${describe(times, 'ms')} a tic`);
}

const littered = startGame(LITTER);
const sizes = repeat(6, () => {
  littered.run('wait 2100');
  globalThis.gc();
  return (process.memoryUsage().heapUsed / 1e6).toFixed(1);
});
console.log(`Live MB after each minute of 120 new objects a tic: ${sizes.join(', ')}`);
