const KEYWORDS = new Set(
  `_ abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);
const IDENTIFIER = /^[\p{ID_Start}\p{Sc}_][\p{ID_Continue}\p{Sc}]*$/u;

/** The first part of a dotted name that a module name cannot have. */
export function findIllegalPart(name: string): string | undefined {
  return name.split('.').find((part) => !IDENTIFIER.test(part) || KEYWORDS.has(part));
}

/** As ServiceLoader reads one: it does not mind keywords. */
export function isClassName(name: string): boolean {
  return IDENTIFIER.test(name.replace(/(?!^)\./g, '_'));
}

export function classPathOf(name: string): string {
  return `${name.replaceAll('.', '/')}.class`;
}

/** `org.example` for `org.example.a.B`: most often the organisation. */
export function ownerOf(name: string): string {
  return name.split('.', 2).join('.');
}
