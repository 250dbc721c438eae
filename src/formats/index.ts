import type { Entry } from '../archive/entry.js';
import type { Source } from '../archive/source.js';
import type { Fact } from '../package/facts.js';
import { ARCHIVE, archive } from './archive/index.js';
import { conda } from './conda/index.js';
import { crate } from './crate/index.js';
import { ctxpkg } from './ctxpkg/index.js';
import { custom } from './custom/index.js';
import { deb } from './deb/index.js';
import { fpk } from './fpk/index.js';
import { gem } from './gem/index.js';
import { helm } from './helm/index.js';
import { jar } from './jar/index.js';
import { mpk } from './mpk/index.js';
import { nah } from './nah/index.js';
import { npm } from './npm/index.js';
import { nupkg } from './nupkg/index.js';
import { oci } from './oci/index.js';
import type { Format, Profile } from './profile.js';
import { python } from './python/index.js';
import { rpm } from './rpm/index.js';
import { vsix } from './vsix/index.js';
import { x07 } from './x07/index.js';

/** Where content decides, the first format that matches wins. */
export const FORMATS: readonly Format[] = [
  archive,
  python,
  helm,
  npm,
  crate,
  jar,
  nupkg,
  vsix,
  deb,
  rpm,
  gem,
  conda,
  oci,
  mpk,
  x07,
  ctxpkg,
  fpk,
  nah,
  custom,
];

export const BUILT_IN: readonly Profile[] = FORMATS.flatMap(({ profiles }) => profiles);

const MAGIC_BYTES = 32;

export function endsWithAny(fileName: string, extensions: readonly string[]): boolean {
  const name = fileName.toLowerCase();
  return extensions.some((extension) => name.endsWith(extension));
}

export function hasKnownExtension(fileName: string): boolean {
  return BUILT_IN.some(
    ({ extensions, recognition }) =>
      endsWithAny(fileName, extensions) || endsWithAny(fileName, recognition?.extensions ?? []),
  );
}

/** The profile that holds for a file of this name, unless its content says otherwise. */
export function profileByName(fileName: string): Profile {
  return BUILT_IN.find((profile) => profile !== ARCHIVE && endsWithAny(fileName, profile.extensions)) ?? ARCHIVE;
}

/** The profiles that a file of this name can have. The last is the one that holds when no other matches. */
export function candidatesFor(fileName: string, source: Source): Profile[] {
  if (!hasKnownExtension(fileName)) {
    const head = source.read(0, MAGIC_BYTES).toString('latin1');
    const byMagic = BUILT_IN.find(({ magic }) => magic?.test(head));
    return byMagic ? [byMagic] : [...BUILT_IN.filter(({ recognition }) => recognition?.takesAnyName), ARCHIVE];
  }
  const byName = profileByName(fileName);
  const byContent = BUILT_IN.filter(
    (profile) => profile !== byName && endsWithAny(fileName, profile.recognition?.extensions ?? []),
  );
  return [...byContent, byName];
}

export function recognise(
  candidates: readonly Profile[],
  fileName: string,
  entries: readonly Entry[],
  hasSign: (sign: Fact<true>) => boolean,
): Profile {
  const byContent = candidates.slice(0, -1);
  return (
    byContent.find(
      ({ recognition }) => recognition?.isCertain?.(entries) || (recognition?.sign && hasSign(recognition.sign)),
    ) ??
    byContent.find(({ recognition }) => recognition?.matches(fileName, entries)) ??
    candidates.at(-1) ??
    ARCHIVE
  );
}
