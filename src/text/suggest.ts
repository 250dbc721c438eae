import { closest, distance } from 'fastest-levenshtein';
import { Message, msg, quote } from './message.js';

const MAX_COMPARED_LENGTH = 200;
const MAX_LISTED_CHOICES = 24;

/** `unknown cap "max_entry"; did you mean "max_entries"?` */
export function unknownName(kind: string, name: string, valid: readonly string[]): Message {
  return new Message(() => {
    const opening = msg`unknown ${kind} ${quote(name)}`;
    if (valid.length === 0) return [opening];
    const typed = name.slice(0, MAX_COMPARED_LENGTH).toLowerCase();
    const nearest = valid.find((candidate) => candidate.endsWith(`/${typed}`)) ?? closest(typed, valid);
    const isFarOff = distance(typed, nearest) > Math.max(2, typed.length / 2);
    const choices = isFarOff && valid.length <= MAX_LISTED_CHOICES ? ` (valid: ${valid.join(', ')})` : '';
    return [msg`${opening}; did you mean ${quote(nearest)}?${choices}`];
  });
}
