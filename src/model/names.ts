import { closest, distance } from 'fastest-levenshtein';
import { UsageError } from './errors.js';
import { quote } from './text.js';

/** `unknown cap "max_entry"; did you mean "max_entries"?` */
export function unknownName(kind: string, name: string, valid: readonly string[]): string {
  const opening = `unknown ${kind} ${quote(name)}`;
  if (valid.length === 0) return opening;
  const typed = name.toLowerCase().slice(0, 200);
  const nearest = valid.find((candidate) => candidate.endsWith(`/${typed}`)) ?? closest(typed, valid);
  const isFarOff = distance(typed, nearest) > Math.max(2, typed.length / 2);
  const choices = isFarOff && valid.length <= 24 ? ` (valid: ${valid.join(', ')})` : '';
  return `${opening}; did you mean ${quote(nearest)}?${choices}`;
}

export function oneOf<Choice extends string>(kind: string, value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) throw new UsageError(`${kind} is ${quote(value)}; expected one of ${choices.join(', ')}`);
  return choice;
}
