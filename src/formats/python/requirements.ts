// The grammar of PEP 508, as pypa/packaging reads it.

const NAME = /[A-Za-z\d](?:[\w.-]*[A-Za-z\d])?/.source;
const RELEASE = /v?(?:\d+!)?\d+/.source;
const SUFFIXES =
  /(?:[-_.]?(?:alpha|beta|preview|pre|a|b|c|rc)[-_.]?\d*)?(?:-\d+|[-_.]?(?:post|rev|r)[-_.]?\d*)?(?:[-_.]?dev[-_.]?\d*)?/
    .source;
const LOCAL = /(?:\+[a-z\d]+(?:[-_.][a-z\d]+)*)?/.source;
const SPECIFIER = new RegExp(
  `^(?:${[
    '===\\s*[^\\s;)]*',
    `[=!]=\\s*${RELEASE}(?:\\.\\d+)*(?:\\.\\*|${SUFFIXES}${LOCAL})`,
    `~=\\s*${RELEASE}(?:\\.\\d+)+${SUFFIXES}`,
    `[<>]=?\\s*${RELEASE}(?:\\.\\d+)*${SUFFIXES}`,
  ].join('|')})$`,
  'i',
);
const START = new RegExp(`^(${NAME})\\s*(?:\\[\\s*(?:${NAME}\\s*(?:,\\s*${NAME}\\s*)*)?\\]\\s*)?`);

const VARIABLE =
  /\b(?:python_(?:full_)?version|os[._]name|sys[._]platform|platform_(?:release|system)|platform[._](?:version|machine|python_implementation)|python_implementation|implementation_(?:name|version)|extras?|dependency_groups)\b/
    .source;
const OPERAND = `(?:${VARIABLE}|'[^']*'|"[^"]*")`;
const COMPARISON = new RegExp(`^\\s*${OPERAND}\\s*(?:===|[=!~<>]=|[<>]|\\b(?:not\\s+)?in\\b)\\s*${OPERAND}`);

export interface Requirement {
  name: string;
  /** It is installed only for a user who asks for an extra. */
  isExtra: boolean;
}

export function isName(text: string): boolean {
  return new RegExp(`^${NAME}$`).test(text);
}

/** `>=3.9, <4`. An empty item is passed over. */
export function isSpecifierSet(text: string): boolean {
  return text.split(',').every((item) => item.trim() === '' || SPECIFIER.test(item.trim()));
}

function isMarker(text: string): boolean {
  let [rest, depth] = [text, 0];
  for (;;) {
    const [opening = ''] = /^[\s(]*/.exec(rest) ?? [];
    const [comparison] = COMPARISON.exec(rest.slice(opening.length)) ?? [];
    if (!comparison) return false;
    rest = rest.slice(opening.length + comparison.length);
    const [ending = '', operator] = /^[\s)]*(\b(?:and|or)\b)?/.exec(rest) ?? [];
    rest = rest.slice(ending.length);
    depth += opening.split('(').length - ending.split(')').length;
    if (depth < 0 || !operator) return depth === 0 && rest === '';
  }
}

/** Unlike in a specifier set of its own, only the last item may be empty. */
function isVersionPart(text: string): boolean {
  const list = /^\((.*)\)$/s.exec(text)?.[1] ?? text;
  return isSpecifierSet(list) && !/(?:^|,)\s*,/.test(list);
}

/** Undefined for what is no requirement. */
export function parseRequirement(written: string): Requirement | undefined {
  const text = written.trim();
  const [start, name] = START.exec(text) ?? [];
  if (!start || !name) return undefined;
  const rest = text.slice(start.length);
  // A URL may have a semicolon of its own, so a space must end it.
  const isUrl = rest.startsWith('@');
  const [, versions = '', marker] = (isUrl ? /^@\s*\S+()(?:\s+;(.*))?$/s : /^([^;]*)(?:;(.*))?$/s).exec(rest) ?? [
    undefined,
    '?',
  ];
  if (!isVersionPart(versions.trim()) || (marker !== undefined && !isMarker(marker))) return undefined;
  return { name, isExtra: /\bextra\b/.test(marker ?? '') };
}
