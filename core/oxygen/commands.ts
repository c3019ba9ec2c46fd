/** Oxygen's own play commands. Each is part of a frame's input, so history and recordings hold it. */
import type { InputEvent } from '../machine/input.js';
import { didYouMean } from '../machine/suggest.js';
import type { SystemCommand } from '../machine/system.js';
import type { Engine } from './engine.js';
import { STRING } from './lemon/types.js';
import { wordOf } from './vm/layout.js';

interface OxygenCommand extends SystemCommand {
  deliver(engine: Engine, args: readonly string[]): void;
}

const WIDTH = { step: 16, least: 320, most: 496 };

function widthCommand(name: string, change: number): OxygenCommand {
  return {
    name,
    usage: '',
    summary: `makes the game's screen ${WIDTH.step} pixels ${name}, from ${WIDTH.least} to ${WIDTH.most}`,
    checkArguments: (args) => (args.length > 0 ? `'${name}' takes no arguments` : undefined),
    deliver({ video }) {
      const { screenWidth, screenHeight } = video.registers;
      video.resizeScreen(Math.max(WIDTH.least, Math.min(WIDTH.most, screenWidth + change)), screenHeight);
    },
  };
}

function callFunction(engine: Engine, [name, ...args]: readonly string[]): void {
  const { vm } = engine;
  const { scope, functions } = vm.program;
  const named = scope.overloads.get(name)?.find(({ callable }) => callable.parameters.length === args.length);
  const symbol = named && scope.definitionsOf(named.callable).at(-1);
  if (symbol?.kind !== 'script') {
    const hint = scope.overloads.has(name) ? '' : didYouMean(name, scope.overloads.keys());
    return engine.log('halfblock', 'error', `call: no script function '${name}' takes ${args.length} arguments${hint}`);
  }
  const notNumber = args.find((text, index) => symbol.parameters[index] !== STRING && !Number.isFinite(Number(text)));
  if (notNumber !== undefined) return engine.log('halfblock', 'error', `call: '${notNumber}' is not a number`);

  const { entry, locals } = functions[symbol.id];
  vm.call(entry);
  args.forEach((text, index) => {
    const { operand, type } = locals[index];
    const word = wordOf(operand, vm.thread.frame);
    if (type === STRING) engine.words.set(engine.strings.add(text), word);
    else engine.vmMemory.write(word, type, type.family === 'float' ? Number(text) : BigInt(Math.trunc(Number(text))));
  });
}

export const COMMANDS: readonly OxygenCommand[] = [
  {
    name: 'call',
    usage: 'FUNCTION [ARGUMENT...]',
    summary: 'calls a script function, such as OxygenCallback.debugAltT, as the next frame begins',
    checkArguments: (args) => (args.length === 0 ? "'call' needs a function's name" : undefined),
    deliver: callFunction,
  },
  widthCommand('wider', WIDTH.step),
  widthCommand('narrower', -WIDTH.step),
];

export function deliverEvent(engine: Engine, { name, args }: InputEvent): void {
  COMMANDS.find((command) => command.name === name)?.deliver(engine, args);
}
