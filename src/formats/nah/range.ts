import type SemVer from 'semver/classes/semver.js';
import { parseSemVer } from '../../documents/semver.js';

type Operator = '=' | '<' | '<=' | '>' | '>=';
type Comparator = [Operator, SemVer];
/** Alternatives, each a list of comparators that must all hold. */
export type Range = Comparator[][];

function between(lower: string, upper: string): Comparator[] | undefined {
  const [from, to] = [parseSemVer(lower), parseSemVer(upper)];
  return from && to
    ? [
        ['>=', from],
        ['<', to],
      ]
    : undefined;
}

/** The forms that generation 2 adds. */
function parseShorthand(term: string): Comparator[] | undefined {
  if (term === '*') return [];
  const [, wildMajor, wildMinor] = /^(\d+)\.(?:(\d+)\.)?[xX*]$/.exec(term) ?? [];
  if (wildMajor)
    return between(
      `${wildMajor}.${wildMinor ?? 0}.0`,
      wildMinor ? `${wildMajor}.${Number(wildMinor) + 1}.0` : `${Number(wildMajor) + 1}.0.0`,
    );
  const version = /^[~^]/.test(term) ? parseSemVer(term.slice(1)) : undefined;
  if (!version) return undefined;
  const { major, minor } = version;
  if (term.startsWith('^') && major === 0 && minor === 0) return [['=', version]];
  return between(term.slice(1), term.startsWith('^') && major > 0 ? `${major + 1}.0.0` : `${major}.${minor + 1}.0`);
}

function parseTerm(term: string, allowsShorthand: boolean): Comparator[] | undefined {
  const operator = /^(?:[<>]=?|=)?/.exec(term)?.[0] ?? '';
  const version = parseSemVer(term.slice(operator.length));
  if (version) return [[(operator || '=') as Operator, version]];
  return allowsShorthand ? parseShorthand(term) : undefined;
}

/** Not npm's ranges: here a pre-release matches like any other version. */
export function parseRange(text: string, allowsShorthand: boolean): Range | undefined {
  if (allowsShorthand && text.trim() === '') return [[]];
  const alternatives = text.split('||').map((alternative) =>
    alternative
      .trim()
      .split(/\s+/)
      .map((term) => parseTerm(term, allowsShorthand)),
  );
  return alternatives.flat().includes(undefined)
    ? undefined
    : alternatives.map((terms) => terms.flatMap((term) => term ?? []));
}

export function satisfies(text: string, range: Range): boolean {
  const version = parseSemVer(text);
  if (!version) return false;
  const holds = ([operator, bound]: Comparator): boolean => {
    const order = version.compare(bound);
    if (order === 0) return operator.endsWith('=');
    return operator.startsWith(order < 0 ? '<' : '>');
  };
  return range.some((comparators) => comparators.every(holds));
}

/** MAJOR.MINOR of the first alternative's lower bound, by which a host profile maps a range to a kit. */
export function selectionKey([first = []]: Range): string | undefined {
  const lower = first
    .filter(([operator]) => !operator.startsWith('<'))
    .map(([, bound]) => bound)
    .sort((a, b) => b.compare(a))[0];
  return lower && `${lower.major}.${lower.minor}`;
}
