/** Built-ins that define achievements and leaderboards. */
import { FORMAT_TYPES } from '../../number-formats.js';
import type { Asset, Trigger } from '../../set.js';
import type { Arguments, BuiltIn } from './built-in.js';

const POINTS = [0, 1, 2, 3, 4, 5, 10, 25, 50, 100];
const TYPES = ['', 'progression', 'win_condition', 'missable'];
const SUBSET_TYPES = ['BONUS', 'SPECIALTY', 'EXCLUSIVE', 'CHALLENGE'];
const SCRIPT_FORMATS = new Map([...FORMAT_TYPES, ['CENTISECS', 'MILLISECS'], ['SECSASMINS', 'SECS_AS_MINS']]);

/** The argument `format`, in any letter case. */
export function formatOf(args: Arguments, extra: ReadonlyMap<string, string> = new Map()): string {
  const formats = new Map([...SCRIPT_FORMATS, ...extra]);
  return formats.get(args.choice('format', args.string('format', 'value').toUpperCase(), [...formats.keys()]))!;
}

export function triggerOf(args: Arguments, name: string): Trigger {
  if (typeof args.value(name) === 'boolean') {
    args.fail(
      name,
      `'${name}' is a boolean, so it reads no memory; write always_true() or always_false() if that is meant`,
    );
  }
  return args.set.trigger(args.condition(name), args.place(name));
}

function assetOf(args: Arguments): Asset {
  const subset = args.integer('set', 0);
  if (subset !== 0 && !args.set.subsets.has(subset)) args.fail('set', `no achievement_set has the id ${subset}`);
  const [title, description] = [args.string('title'), args.string('description')];
  return { title, description, id: args.integer('id', 0) >>> 0, subset: subset >>> 0, at: args.set.spanOf(args.at) };
}

export const ASSET_BUILT_INS: readonly BuiltIn[] = [
  {
    signature:
      'achievement(title, description, points, trigger, id=0, published="", modified="", badge="00000", type="", set=0)',
    summary: 'Points are 0 to 5, 10, 25, 50 or 100; a type is "progression", "win_condition" or "missable"',
    run(args) {
      const achievement = {
        ...assetOf(args),
        points: args.choice('points', args.integer('points'), POINTS),
        type: args.choice('type', args.string('type', '').toLowerCase(), TYPES),
        badge: args.string('badge', '00000'),
        author: 'halfblock',
        trigger: triggerOf(args, 'trigger'),
      };
      args.set.add(achievement, args.at);
    },
  },
  {
    signature:
      'leaderboard(title, description, start, cancel, submit, value, format="value", lower_is_better=false, id=0, set=0)',
    summary: 'Starts an attempt, and cancels it or submits the value',
    run(args) {
      const leaderboard = {
        ...assetOf(args),
        start: triggerOf(args, 'start'),
        cancel: triggerOf(args, 'cancel'),
        submit: triggerOf(args, 'submit'),
        value: args.set.value(args.measurable('value'), args.place('value')),
        format: formatOf(args),
        lowerIsBetter: args.boolean('lower_is_better', false),
      };
      args.set.add(leaderboard, args.at);
    },
  },
  {
    signature: 'achievement_set(title, type="BONUS", id=0, game_id=0)',
    summary: 'An id for the parameter "set"; all subsets run together',
    run(args) {
      args.choice('type', args.string('type', 'BONUS'), SUBSET_TYPES);
      args.integer('game_id', 0);
      return args.set.subset(args.string('title'), args.integer('id', 0));
    },
  },
];
