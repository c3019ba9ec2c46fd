/** Random sets in the serialized form, and traces for them. A few bytes with small values make conditions hold often. */
import { FORMAT_TYPES, MACRO_FORMATS } from '#core/achievements/number-formats.js';
import { SIZES } from '#core/achievements/sizes.js';

export const BYTES = 10;
const COMPARISONS = ['=', '!=', '<', '<=', '>', '>='];
const MODIFIERS = ['*', '/', '%', '+', '-', '&', '^'];

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export function randomTrace(random, frames) {
  const byte = () => (random.chance(0.85) ? random.below(4) : random.pick([0x3f, 0x40, 0x80, 0xff, random.below(256)]));
  return times(frames, () => times(random.below(4), () => [random.below(BYTES), byte()]));
}

function read(random) {
  const code = random.chance(0.65) ? '0xH' : random.pick(SIZES).code;
  return `${random.pick(['', '', '', '', '', 'd', 'd', 'p', 'b', '~'])}${code}${random.below(BYTES)}`;
}

function operand(random, readShare) {
  if (random.chance(readShare)) return random.chance(0.08) ? '{recall}' : read(random);
  return random.chance(0.85) ? String(random.below(4)) : random.pick(['f1.5', 'f-0.25', 'f2.0', 'hff', '-1', 'v256']);
}

function term(random) {
  return operand(random, 0.9) + (random.chance(0.3) ? random.pick(MODIFIERS) + operand(random, 0.3) : '');
}

/** Up to three lines that compute something for the next one. */
function arithmetic(random) {
  const count = random.chance(0.3) ? random.between(1, 3) : 0;
  return times(count, () => `${random.pick('AABBIK')}:${term(random)}_`).join('');
}

function condition(random, flag, hits = random.chance(0.3) ? `.${random.between(1, 5)}.` : '') {
  return `${arithmetic(random)}${flag}${operand(random, 0.95)}${random.pick(COMPARISONS)}${operand(random, 0.3)}${hits}`;
}

function chain(random, flag, hits) {
  const links = times(random.pick([0, 0, 0, 1, 1, 2, 3]), () => condition(random, `${random.pick('NNOOCCDZ')}:`));
  return [...links, condition(random, flag, hits)].join('_');
}

function trigger(random) {
  const goal = `.${random.between(2, 12)}.`;
  const group = () => {
    const chains = times(random.between(1, 3), () =>
      chain(random, random.pick(['', '', '', '', 'R:', 'P:', 'T:', 'Q:'])),
    );
    if (random.chance(0.3))
      chains.splice(random.below(chains.length), 0, chain(random, random.pick(['M:', 'G:']), goal));
    return chains.join('_');
  };
  if (random.chance(0.1))
    return `${arithmetic(random)}M:${read(random)}>=3_${chain(random, random.pick(['Q:', 'P:', 'R:']))}`;
  return times(random.pick([1, 1, 1, 2, 3]), group).join('S');
}

function value(random) {
  const legacyTerm = () => `0xH${random.below(BYTES)}${random.pick(['', '*10', '*0.5', '*-2', '/2', '*0xH1'])}`;
  const measuring = () => {
    const measured = random.chance(0.6) ? `${arithmetic(random)}M:${term(random)}` : chain(random, 'M:', '');
    return [measured, ...times(random.pick([0, 0, 1, 2]), () => chain(random, `${random.pick('QRP')}:`))].join('_');
  };
  const clause = random.chance(0.3) ? () => times(random.between(1, 3), legacyTerm).join('_') : measuring;
  return times(random.pick([1, 1, 2]), clause).join('$');
}

/** The texts of a `-User.txt` and a `-Rich.txt`. */
export function randomFiles(random) {
  const formats = [...FORMAT_TYPES.keys()];
  const achievements = times(6, (id) => `${id + 1}:"${trigger(random)}":"A${id}":"": : ::me:5:0:0:0:0:00000`);
  const leaderboards = times(2, (id) => {
    const steps = times(3, () => (random.chance(0.7) ? condition(random, '', '') : trigger(random)));
    return `L${id + 1}:"${[...steps, value(random)].join('":"')}":${random.pick(formats)}:"L${id}":"":0`;
  });
  const macro = () => `@${random.pick(['Zone', 'Own', random.pick([...MACRO_FORMATS.keys()])])}(${value(random)})`;
  const text = () =>
    times(random.between(1, 3), () => (random.chance(0.7) ? macro() : random.pick([' at ', '\\@', 'é']))).join('');
  const sections = `Lookup:Zone\n0=Hill\n2-3,0x40=Cave\n*=Away\n\nFormat:Own\nFormatType=${random.pick(formats)}\n`;
  return {
    user: ['1.3', 'Game', ...achievements, ...leaderboards, ''].join('\n'),
    rich: [sections, 'Display:', ...times(2, () => `?${trigger(random)}?${text()}`), text(), ''].join('\n'),
  };
}
