import { canonicalVersion, withoutLeadingV } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { isTagFor, parseTag } from '../../package/tags.js';
import { msg, quote } from '../../text/message.js';
import { findDeclared, versionsIn } from '../../text/versionless.js';
import type { Release, Rule } from '../rule.js';

/** The version that an artifact must carry, unless the tag is for another package. */
function versionDue({ identity, expectedVersion }: Release, { fileName }: Package): string | undefined {
  const tag = expectedVersion === undefined ? undefined : parseTag(expectedVersion);
  return tag && isTagFor(tag, identity?.name, fileName) ? tag.version : undefined;
}

/**
 * The version in a file's name: the expected one if it is there. A name also holds the versions of systems and
 * runtimes, as in `ubuntu-22.04`, so only a number of the same shape counts as another release.
 */
function versionInName(fileName: string, expected: string): string | undefined {
  const versions = versionsIn(fileName);
  const bare = (version: string): string =>
    version.toLowerCase().replace(/(?<=\d)[-._](?=[a-z])|(?<=[a-z])[-._](?=\d)/g, '');
  const numbers = (version: string): string => /^[\d.]*\d/.exec(version)?.[0] ?? '';
  const hasUnusualEnding = versionsIn(expected)[0] !== expected && fileName.includes(expected);
  if (hasUnusualEnding || versions.some((version) => bare(version) === bare(expected))) return expected;
  return versions.find((version) => numbers(version).split('.').length === numbers(expected).split('.').length);
}

export const releaseVersionMismatch: Rule = {
  id: 'release/version-mismatch',
  class: 'schema_error',
  level: 'error',
  summary: "A package, or a plain archive's name, does not carry the version that `expect-version` asks for.",
  why: 'The tag would name one version while the registry gets another.',
  example: 'package/package.json:3: The package has version "1.0.0"; expected "1.0.1".',
  fix: 'Set the version in the manifest and build again, or correct the tag.',
  checkRelease(release, report, pkg): void {
    const { identity } = release;
    const expectedVersion = versionDue(release, pkg);
    if (expectedVersion === undefined) return;

    if (!identity || identity.isUnversioned) {
      const expected = withoutLeadingV(expectedVersion);
      const named = versionInName(pkg.fileName, expected) ?? expected;
      const fix = 'Empty the output folder before the build, or correct the tag.';
      if (named !== expected)
        report(msg`The file is named for version ${quote(named)}; expected ${quote(expected)}.`, {
          subject: expectedVersion,
          fix,
        });
      return;
    }
    const isSame = canonicalVersion(identity, identity.version) === canonicalVersion(identity, expectedVersion);
    if (identity.isRelease?.(withoutLeadingV(expectedVersion)) ?? isSame) return;
    // In a name alone, `33.0-jre` may be a version as well as a version and a classifier.
    const bare = withoutLeadingV(expectedVersion);
    if (identity.isInferred && bare.startsWith(`${identity.version}-`) && findDeclared(pkg.fileName, bare)) return;
    const message = msg`The package has version ${quote(identity.version)}; expected ${quote(withoutLeadingV(expectedVersion))}.`;
    report(message, { ...identity.versionAt, subject: expectedVersion });
  },
};

export const releaseNoVersion: Rule = {
  id: 'release/no-version',
  class: 'schema_error',
  level: 'note',
  summary: '`expect-version` is set, but the artifact declares no version to compare.',
  why: 'A stale file of an earlier release would pass unnoticed.',
  example: 'The artifact declares no version to compare with "1.0.0".',
  fix: 'Check by other means that it belongs to this release.',
  checkRelease(release, report, pkg): void {
    const expectedVersion = versionDue(release, pkg);
    const hasVersion = release.identity && !release.identity.isUnversioned;
    if (hasVersion || expectedVersion === undefined || pkg.archive.outcome !== 'whole') return;
    if (versionInName(pkg.fileName, withoutLeadingV(expectedVersion)) === undefined)
      report(msg`The artifact declares no version to compare with ${quote(withoutLeadingV(expectedVersion))}.`);
  },
};

export const releaseAlreadyPublished: Rule = {
  id: 'release/already-published',
  class: 'integrity_error',
  level: 'error',
  summary:
    'The registry already has the version that `expect-version` asks for. It is asked only under `base: published`.',
  why: 'A registry takes each version once, so the upload fails, or leaves a release that is half old and half new.',
  example: 'package/package.json:3: The registry already has version "1.0.0" of "demo".',
  fix: 'Raise the version, and tag that.',
  checkRelease(release, report, pkg): void {
    const { identity, isAlreadyPublished } = release;
    if (identity && isAlreadyPublished && versionDue(release, pkg) !== undefined)
      report(msg`The registry already has version ${quote(identity.version)} of ${quote(identity.name)}.`, {
        ...identity.versionAt,
        subject: identity.version,
      });
  },
};
