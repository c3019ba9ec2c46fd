import type { Action } from '../action.js';
import { REWIND } from '../player-input.js';
import { nextSpeed, speedLabel, SPEEDS } from '../speeds.js';
import type { Viewer } from '../viewer.js';

const common = { group: 'Time', needs: 'control' } as const;

function resume({ loop, session, input }: Viewer): void {
  if (session.isPaused) input.held.dropUnseen();
  loop.resume();
}

function sayIfHistoryEnds(viewer: Viewer): void {
  const { session } = viewer;
  if (!session.isSearching && session.debugger.framesInHistory(1) === 0)
    viewer.notify('history reaches no further back');
}

export const TIME_ACTIONS: readonly Action[] = [
  {
    ...common,
    name: 'pause',
    summary: 'Pause or resume',
    keys: ['p', 'kp0'],
    run: (viewer) => (viewer.session.isPaused && !viewer.loop.isCommanded ? resume(viewer) : viewer.loop.pause()),
  },
  {
    ...common,
    name: 'rewind',
    summary: 'Rewind while held',
    keys: ['b'],
    holds: REWIND,
    repeats: true,
    run: sayIfHistoryEnds,
  },
  {
    ...common,
    name: 'back-frame',
    summary: 'Pause and go one frame back',
    helpLine: 'One frame back, forward',
    keys: [',', 'kp9'],
    repeats: true,
    run(viewer) {
      sayIfHistoryEnds(viewer);
      viewer.loop.pause();
      viewer.loop.rewind(1);
    },
  },
  {
    ...common,
    name: 'step-frame',
    summary: 'Play one frame and pause',
    helpLine: 'One frame back, forward',
    keys: ['.', 'kp.'],
    repeats: true,
    run: ({ loop }) => loop.stepFrame(),
  },
  {
    ...common,
    name: 'until-logged',
    summary: 'Play to a log or watch',
    keys: ['>', 'ctrl+kp.', 'shift+kp.'],
    run({ loop, session }) {
      loop.speed = 1;
      if (!session.isBusy) session.submit('until-logged');
    },
  },
  ...([-1, 1] as const).map((step): Action => {
    const [name, key] = step < 0 ? ['slower', '['] : ['faster', ']'];
    return {
      ...common,
      name,
      summary: step < 0 ? 'Slower, down to 0.01x' : 'Faster, up to unlimited',
      helpLine: 'Slower, faster',
      keys: [key],
      run: ({ loop }) => void (loop.speed = nextSpeed(loop.speed, step)),
    };
  }),
  ...SPEEDS.toSorted(([a], [b]) => Number(b === 1) - Number(a === 1)).map(([speed, key]): Action => ({
    ...common,
    name: `speed-${speedLabel(speed)}`,
    summary: speed === 1 ? 'Normal speed' : `Play at ${speedLabel(speed)} speed`,
    helpLine: speed === 1 ? undefined : 'Other speeds',
    keys: speed === 1 ? ['\\', key] : [key],
    run(viewer) {
      viewer.loop.speed = speed;
      resume(viewer);
    },
  })),
];
