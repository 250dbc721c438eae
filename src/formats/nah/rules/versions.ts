import { parseSemVer } from '../../../documents/semver.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote, quoteSome } from '../../../text/message.js';
import { groupBy } from '../../../util/collections.js';
import type { App, Kit } from '../model.js';
import { parseRange, satisfies } from '../range.js';

const NAMED_VERSIONS = 5;

export const nahVersion: Rule<App | Kit> = {
  id: 'nah/version',
  class: 'schema_error',
  level: 'error',
  summary: 'The version is not SemVer 2.0.',
  why: 'Kits are selected by SemVer, and the installer refuses any other version.',
  example: 'manifest.nah: The version "v1.0.0" is not SemVer.',
  fix: 'Write MAJOR.MINOR.PATCH, without a leading v.',
  check({ version }, report): void {
    if (version.value.trim() !== '' && !parseSemVer(version.value))
      report(msg`The version ${quote(version.value)} is not SemVer.`, version.where());
  },
};

export const nahKitRange: Rule<App | Kit> = {
  id: 'nah/kit-range',
  class: 'schema_error',
  level: 'error',
  summary: "The kit range is missing, or is not in its generation's syntax.",
  why: 'The installer cannot select a kit for the app.',
  example: 'manifest.nah: The kit range "^1.2.0" is not valid before generation 2.',
  fix: 'Write comparators with full versions, such as ">=1.2.0 <2.0.0".',
  check(manifest, report): void {
    if (!('kitId' in manifest)) return;
    const { generation, kitId, kitRange } = manifest;
    const needsNoKit = kitId.value === '' && kitRange.value === '';
    if (needsNoKit || parseRange(kitRange.value, generation === '2')) return;
    const when = parseRange(kitRange.value, true) ? ' before generation 2' : '';
    if (kitRange.value.trim() === '') report('The kit range is missing.', kitRange.where());
    else report(msg`The kit range ${quote(kitRange.value)} is not valid${when}.`, kitRange.where());
  },
};

export const nahKitOutOfRange: Rule = {
  id: 'nah/kit-out-of-range',
  class: 'schema_error',
  level: 'warning',
  summary: "The run holds versions of an app's kit, and none is in the app's range.",
  why: 'The app cannot be installed with the kit that is released beside it.',
  example: 'The app needs demo-kit "^1.2.0", but the run holds only "2.0.0", "1.1.0".',
  fix: "Build a kit in range, or widen the app's range.",
  checkRun(artifacts, report): void {
    const identities = artifacts.flatMap((artifact) => artifact.report.identity ?? []);
    const kits = groupBy(
      identities.filter(({ ecosystem }) => ecosystem === 'nak'),
      ({ name }) => name,
    );
    for (const artifact of artifacts) {
      const { needs, ecosystem } = artifact.report.identity ?? {};
      if (!needs || ecosystem !== 'nap') continue;
      const range = parseRange(needs.range, true);
      const versions = kits.get(needs.name)?.map(({ version }) => version);
      if (range && versions && !versions.some((version) => satisfies(version, range)))
        report(
          artifact,
          msg`The app needs ${needs.name} ${quote(needs.range)}, but the run holds only ${quoteSome(versions, NAMED_VERSIONS)}.`,
        );
    }
  },
};
