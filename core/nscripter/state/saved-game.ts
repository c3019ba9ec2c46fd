/** A saved game: the story, its local variables and its place. Slots, resume points and save states all use this form. */
import * as v from 'valibot';
import { InputError } from '../../machine/errors.js';
import type { Engine } from '../engine.js';
import { Flow, FLOW } from '../vm/flow.js';
import { VARIABLES } from '../vm/variables.js';
import { parseStored, stringifyStored } from './fields.js';
import { STORY } from './story.js';

const SAVED_GAME = v.object({ flow: FLOW, variables: VARIABLES, story: STORY });

/** Exactly as things stand, for a save state. */
export function packGame({ flow, variables, story }: Engine): string {
  return stringifyStored({ flow: flow.pack(), variables: variables.pack('local'), story });
}

/** Such that loading it asks again what the player is being asked now. */
export function packResumePoint({ flow, variables, story, sitting: { wait } }: Engine): string {
  const isAsking = wait !== null && wait.kind !== 'time' && wait.kind !== 'typing';
  const click = { kind: 'click', text: '', value: Number(wait?.isPage) };
  return stringifyStored({
    flow: flow.pack(isAsking && wait.kind !== 'click' ? flow.current : flow.next),
    variables: variables.pack('local'),
    story: wait?.kind === 'click' ? { ...story, pending: [click, ...story.pending] } : story,
  });
}

/** Checks all of it, and returns the function that applies it. Throws an `InputError` that starts with `what`. */
export function prepareGame(engine: Engine, text: string, what: string): () => void {
  const saved = parseStored(text, SAVED_GAME, what);
  const flow = Flow.unpack(engine.program, saved.flow, (label) => {
    throw new InputError(`${what} is in *${label}, which the script no longer has`);
  });
  return () => {
    engine.flow = flow;
    engine.variables.unpack('local', saved.variables);
    engine.story = saved.story;
  };
}
