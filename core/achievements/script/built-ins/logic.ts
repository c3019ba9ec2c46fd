/** Built-ins that count hits and flag conditions. */
import { fail } from '../place.js';
import { always, counter, flagged, isJoin, isLogic, isNumeric, nodeOf, partsOf } from '../symbolic.js';
import type { Flagged, Logic } from '../symbolic.js';
import { typeName } from '../values.js';
import { conditionFrom, type Arguments, type BuiltIn, type Given } from './built-in.js';

function checkCountable(term: Logic, args: Arguments): void {
  if (isJoin(term)) {
    const parts = partsOf(term.kind, term);
    args.calls.spend(parts.length, args.at);
    for (const part of parts) checkCountable(part, args);
  } else if (term.kind === 'counter' ? term.terms.length > 1 : !['compare', 'always', 'never'].includes(term.kind)) {
    fail(term.at, `${term.kind === 'counter' ? 'tally' : term.kind} cannot stand inside a counted condition`);
  }
}

function countOf(args: Arguments): number {
  const count = args.integer('count');
  return count >= 0 ? count : args.fail('count', "'count' cannot be negative");
}

function repeated(count: number, args: Arguments): Logic {
  const term = args.condition('comparison');
  checkCountable(term, args);
  return counter(count, [term], args.at);
}

function tally(args: Arguments, given: readonly Given[], takesTallies = false): Logic {
  const terms = given.map((term) => conditionFrom(term, "a tally's term"));
  for (const term of terms) {
    // The existing tools let this pass in tally_of, and published sets have it.
    if (takesTallies && term.kind === 'counter' && term.terms.length > 1) {
      args.set.warn(term.at, "this tally's count has no effect: its terms join those of the tally around it");
    } else checkCountable(term.kind === 'deduct' ? term.inner : term, args);
  }
  return counter(countOf(args), terms, args.at);
}

function flag(kind: Flagged['kind'], summary: string): BuiltIn {
  return {
    signature: `${kind}(comparison)`,
    summary,
    run: (args) => flagged(kind, args.condition('comparison'), args.at),
  };
}

export const LOGIC_BUILT_INS: readonly BuiltIn[] = [
  { signature: 'always_true()', summary: 'A condition that holds', run: ({ at }) => always(true, at) },
  { signature: 'always_false()', summary: 'A condition that does not hold', run: ({ at }) => always(false, at) },
  { signature: 'once(comparison)', summary: 'It has held on some frame', run: (args) => repeated(1, args) },
  {
    signature: 'repeated(count, comparison)',
    summary: 'It has held on that many frames',
    run: (args) => repeated(countOf(args), args),
  },
  {
    signature: 'tally(count, ...)',
    summary: 'The hits of all terms together reach the count',
    run: (args) =>
      args.rest().length > 0 ? tally(args, args.rest()) : fail(args.at, 'a tally needs at least one term'),
  },
  {
    signature: 'tally_of(inputs, count, predicate)',
    summary: 'A tally with one term for each input',
    run(args) {
      const predicate = args.callback('predicate', 1);
      const terms = args.items('inputs').map((item) => ({ value: predicate(item), at: args.place('predicate') }));
      return tally(args, terms, true);
    },
  },
  flag('deduct', "In a tally: this term's hits are subtracted"),
  flag('never', 'ResetIf: clears all hits, or inside a counted condition only its hits'),
  flag('unless', 'PauseIf: freezes its group, resets included'),
  flag('trigger_when', 'Trigger: the achievement shows as primed while only these are false'),
  {
    signature: 'disable_when(comparison, until=always_false())',
    summary: 'A pause that lasts until its own reset',
    run(args) {
      const [inner, until] = [args.condition('comparison'), args.condition('until', false)];
      return { kind: 'disable_when', inner, until, ...nodeOf(args.at, [inner, until]) };
    },
  },
  {
    signature: 'measured(comparison, when=always_true(), format="raw")',
    summary: 'Shows its left side or its hits as progress, "raw" or in "percent"',
    run(args) {
      const value = args.value('comparison');
      const inner = isNumeric(value) ? value : args.condition('comparison');
      const when = args.condition('when', true);
      const isPercent = args.choice('format', args.string('format', 'raw'), ['raw', 'percent']) === 'percent';
      return { kind: 'measured', inner, when, isPercent, ...nodeOf(args.at, [inner, when]) };
    },
  },
  {
    signature: 'max_of(...)',
    summary: 'In a value: the largest of several',
    run(args) {
      const values = args.rest().map(({ value, at }) => {
        return isLogic(value) || isNumeric(value) ? value : fail(at, `max_of takes values, not ${typeName(value)}`);
      });
      return values.length > 0 ? { kind: 'max_of', values } : fail(args.at, 'max_of needs at least one value');
    },
  },
  {
    signature: '__ornext(comparison)',
    summary: 'Keeps alternatives as an OrNext chain instead of alt groups',
    run(args) {
      const logic = args.condition('comparison');
      return logic.kind === 'or' ? { ...logic, isChain: true } : logic;
    },
  },
];
