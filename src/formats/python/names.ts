import { clean } from '@renovatebot/pep440';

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
