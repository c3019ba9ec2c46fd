/**
 * Random RAScript. Plain arithmetic and logic come with `of(now, before)`, their meaning in ordinary arithmetic on two
 * frames of memory, which owes nothing to the compiler.
 */
import { BYTES, times } from './random-sets.js';

const READS = {
  byte: (at) => at(0),
  word: (at) => at(0) + at(1) * 256,
  word_be: (at) => at(0) * 256 + at(1),
  bitcount: (at) => at(0).toString(2).replaceAll('0', '').length,
  low4: (at) => at(0) & 15,
  high4: (at) => at(0) >> 4,
};
const OPERATIONS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0 ? 0 : Math.trunc(a / b)),
  '%': (a, b) => (b === 0 ? 0 : a % b),
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '&&': (a, b) => a && b,
  '||': (a, b) => a || b,
};

const constant = (value) => ({ text: String(value), of: () => value });

function binary(left, sign, right) {
  return {
    text: `(${left.text} ${sign} ${right.text})`,
    of: (...frames) => OPERATIONS[sign](left.of(...frames), right.of(...frames)),
  };
}

function read(random) {
  const size = random.chance(0.7) ? 'byte' : random.pick(Object.keys(READS));
  const pointer = random.chance(0.12) ? random.below(BYTES) : undefined;
  const offset = random.below(pointer === undefined ? BYTES : 5);
  const text = `${size}(${pointer === undefined ? '' : `byte(${pointer}) + `}${offset})`;
  const of = (memory) => READS[size]((index) => memory[(memory[pointer] ?? 0) + offset + index] ?? 0);
  return random.chance(0.25) ? { text: `prev(${text})`, of: (now, before) => of(before) } : { text, of };
}

/** Never negative, since the runtime would divide or mask a negative number as a huge one. */
function product(random) {
  if (random.chance(0.7)) return read(random);
  const left = random.chance(0.8)
    ? read(random)
    : binary(read(random), '+', random.chance(0.5) ? read(random) : constant(1));
  const right = random.chance(0.8) ? constant(random.between(2, 4)) : { text: 'low4(0)', of: (now) => now[0] & 15 };
  return binary(left, random.pick('**/%&'), right);
}

export function randomSum(random) {
  return times(random.pick([0, 0, 0, 1, 1, 2]), () =>
    random.chance(0.7) ? product(random) : constant(random.below(4)),
  ).reduce((sum, term) => binary(sum, random.pick('+-'), term), product(random));
}

function comparison(random, isSimple) {
  const side = isSimple ? read : randomSum;
  const right = random.chance(0.65) ? constant(random.between(1, 3)) : side(random);
  return binary(side(random), random.pick(['==', '!=', '<', '<=', '>', '>=']), right);
}

export function randomLogic(random, depth, isSimple = false) {
  if (depth === 0 || random.chance(0.35)) return comparison(random, isSimple || random.chance(0.3));
  const [left, right] = times(2, () => randomLogic(random, depth - 1, isSimple));
  const joined = binary(left, random.pick(['&&', '||']), right);
  return random.chance(0.15) ? { text: `!${joined.text}`, of: (...frames) => !joined.of(...frames) } : joined;
}

function clause(random) {
  const plain = (depth = 1) => randomLogic(random, depth, random.chance(0.85)).text;
  const rare = () => `byte(${random.below(BYTES)}) == ${random.between(2, 3)}`;
  const count = () => random.between(2, 8);
  return random.pick([
    plain,
    plain,
    () => `once(${plain(2)})`,
    () => `repeated(${count()}, ${plain(2)})`,
    () => `repeated(${count()}, ${plain()} && never(${rare()}))`,
    () => `once(${plain()} && once(${plain()}))`,
    () => `never(${rare()})`,
    () => `never(${rare()} ${random.pick(['&&', '||'])} ${rare()})`,
    () => `never(repeated(${count()}, ${plain()}))`,
    () => `unless(${rare()})`,
    () => `unless(${rare()} ${random.pick(['&&', '||'])} ${rare()})`,
    () => `trigger_when(${plain()})`,
    () => `tally(${count()}, ${plain()}, ${random.pick(['once', 'deduct', ''])}(${plain()}))`,
    () => `disable_when(${random.chance(0.5) ? rare() : `repeated(${count()}, ${plain()})`}, until = ${rare()})`,
  ])();
}

/** With hits and flags. */
export function randomTrigger(random) {
  const group = () => times(random.between(1, 3), () => clause(random)).join(' && ');
  const parts = [group()];
  if (random.chance(0.3)) parts.push(`((${group()}) || (${group()}))`);
  if (random.chance(0.2))
    parts.push(`measured(repeated(5, ${comparison(random, true).text}), when = ${randomLogic(random, 1, true).text})`);
  return parts.join(' && ');
}

function value(random) {
  const counted = () => `measured(tally(0, ${comparison(random, true).text}))`;
  return random.pick([
    () => randomSum(random).text,
    () => `max_of(${randomSum(random).text}, ${randomSum(random).text})`,
    () => `measured(${randomSum(random).text}, when = ${randomLogic(random, 1, true).text})`,
    () => `${counted()} && ${random.pick(['never', 'unless'])}(${comparison(random, true).text})`,
  ])();
}

const TITLES = ['Plain', 'A: \\"b\\" \\\\ c', 'Grüße ★', ' a // b @c(d) ?'];

/** A script that defines one asset. The compiler may refuse it. */
export function randomScript(random) {
  const title = `"${random.pick(TITLES)}"`;
  const step = () => (random.chance(0.7) ? randomLogic(random, 1, true).text : randomTrigger(random));
  const format = () => `"${random.pick(['value', 'score', 'frames', 'secs', 'fixed2', 'tens'])}"`;
  if (random.chance(0.6)) return `achievement(${title}, "", 5, ${randomTrigger(random)})\n`;
  if (random.chance(0.6))
    return `leaderboard(${title}, "", ${times(3, step).join(', ')}, ${value(random)}, ${format()})\n`;
  const macros = [
    `rich_presence_value("V", ${randomSum(random).text}, ${format()})`,
    `rich_presence_lookup("L", ${randomSum(random).text}, {0: "none", 1: "one", 2: "few", 3: "few"}, "many")`,
  ];
  return `rich_presence_conditional_display(${step()}, ${title})\nrich_presence_display("{0} in {1}", ${macros.join(', ')})\n`;
}
