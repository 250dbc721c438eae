import { canonicalVersion, withoutLeadingV } from '../../package/description.js';
import { msg, quote } from '../../text/message.js';
import type { Rule } from '../rule.js';

export const releaseVersionMismatch: Rule = {
  id: 'release/version-mismatch',
  class: 'schema_error',
  level: 'error',
  summary: 'A package does not carry the version that `expect-version` asks for.',
  why: 'The tag would name one version while the registry gets another.',
  example: 'package/package.json:3: The package has version "1.0.0"; expected "1.0.1".',
  fix: 'Set the version in the manifest and build again, or correct the tag.',
  checkRelease({ identity, expectedVersion }, report): void {
    if (!identity || expectedVersion === undefined) return;
    if (canonicalVersion(identity, identity.version) === canonicalVersion(identity, expectedVersion)) return;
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
  checkRelease({ identity, expectedVersion }, report, { archive }): void {
    if (!identity && expectedVersion !== undefined && archive.outcome === 'whole')
      report(msg`The artifact declares no version to compare with ${quote(withoutLeadingV(expectedVersion))}.`);
  },
};
