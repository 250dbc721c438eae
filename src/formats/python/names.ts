import { clean } from '@renovatebot/pep440';
import { normalise } from '../../package/paths.js';

const MAX_VERSION_LENGTH = 256;

export function normalName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, '_');
}

/** The PEP 440 spelling; undefined for what is no version. */
export function normalVersion(version: string): string | undefined {
  return version.length <= MAX_VERSION_LENGTH ? (clean(version) ?? undefined) : undefined;
}

/** Equal for equal versions: `1.0` is `1.0.0`. */
export function comparableVersion(version: string): string {
  const withoutZeros = (release: string): string => release.replace(/(?:\.0)+$/, '');
  return normalVersion(version)?.replace(/^(?:\d+!)?\d+(?:\.\d+)*/, withoutZeros) ?? version;
}

const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(text);
}

/** `a.b`, as an import statement can name it. */
export function isModuleName(text: string): boolean {
  return text.split('.').every((part) => isIdentifier(part) && !KEYWORDS.has(part));
}

/** The form that PyPI asks of a `License-File`. */
export function isPlainLicensePath(path: string): boolean {
  return !/\.\.|[*\\]|^[A-Za-z]:/.test(path) && path === normalise(path);
}

/** A path within the copy of another project. */
export const VENDORED: RegExp = /(?:^|\/)_*(?:vendor(?:ed)?|extern(?:al)?|third_?party)\//;
