import type { Engine } from './engine.js';
import { endLogLine } from './reading/page.js';
import { newStory } from './state/story.js';
import { Flow } from './vm/flow.js';

/** Goes to `*start` with the local variables, the picture and the sound cleared. Definitions and arrays stay. */
export function restart(engine: Engine): void {
  const { program, settings, variables } = engine;
  const start = engine.addressOf('start');
  endLogLine(engine);
  engine.sound.stopAll();
  engine.interrupt();
  variables.unpack('local', { ...variables.pack('local'), numbers: [], strings: [] });
  engine.story = newStory(program.mode);
  Object.assign(engine.story.text, { routine: settings.firstRoutine, hasRuby: settings.firstRuby });
  engine.sitting.backlog = [];
  engine.flow = Object.assign(new Flow(program, start), { current: engine.flow.current });
  engine.spend();
}
