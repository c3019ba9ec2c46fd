/** Writes triggers and values in their serialized form. */
import { FLAG_LETTERS, type Condition, type Group, type Operand, type Trigger, type Value } from '../set.js';

const PREFIX_LETTERS = { none: '', delta: 'd', prior: 'p', bcd: 'b', invert: '~' } as const;
const MOST_DECIMALS = 9;

export function writeTrigger(trigger: Trigger): string {
  return trigger.map(writeGroup).join('S');
}

export function writeValue(value: Value): string {
  return value.map(writeGroup).join('$');
}

export function writeGroup(group: Group): string {
  return group.map(writeCondition).join('_');
}

function writeCondition({ flag, left, operator, right, target }: Condition): string {
  const operation = right ? `${operator === '==' ? '=' : operator}${writeOperand(right)}` : '';
  return `${flag ? `${FLAG_LETTERS[flag]}:` : ''}${writeOperand(left)}${operation}${target > 0 ? `.${target}.` : ''}`;
}

function writeOperand(operand: Operand): string {
  if (operand.kind === 'recall') return '{recall}';
  if (operand.kind !== 'read') return operand.kind === 'float' ? `f${floatText(operand.value)}` : String(operand.value);
  return `${PREFIX_LETTERS[operand.prefix]}${operand.size.code}${operand.address.toString(16).padStart(4, '0')}`;
}

/** The fewest decimals that give the same float, up to the nine that the serialized form keeps. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (Number.isInteger(value)) return `${BigInt(value)}.0`;
  let digits = 1;
  while (digits < MOST_DECIMALS && Math.fround(Number(value.toFixed(digits))) !== value) digits++;
  return value.toFixed(digits);
}
