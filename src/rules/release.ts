import type { ArtifactReport, Identity } from '../model/report.js';
import { declareRules, error, type Fault, type FaultLog, note, type Where, warning } from '../model/rule.js';
import { quote, quoteSome } from '../model/text.js';
import { groupBy } from '../model/values.js';

const { rules, flag, fault } = declareRules({
  'release/version-mismatch': error(
    'schema_error',
    'A package does not carry the version that `expect-version` asks for.',
    'Set the version in the manifest and build again, or correct the tag.',
  ),
  'release/no-version': note(
    'schema_error',
    '`expect-version` is set, but the artifact declares no version to compare.',
    'Check by other means that it belongs to this release.',
  ),
  'release/duplicate-identity': error(
    'integrity_error',
    'Two different files claim the same name and version.',
    'Publish one of them: delete the stale file, or give each its own version.',
  ),
  'release/mixed-versions': warning(
    'unwanted_content',
    'Files of one project carry different versions.',
    'Empty the output folder before the build, so that no older file is published.',
  ),
});

export { rules };

/** An identity as a format reads it. */
export interface Claim extends Identity {
  /** The spelling of name and version under which the registry takes two as the same. */
  canonical?: { name?: string; version?(version: string): string };
  /** Several versions in one run are normal for this kind of package. */
  coexists?: boolean;
  /** Read from the file's name, which two unrelated packages can share. */
  isInferred?: boolean;
  versionAt?: Where;
}

/** The part of a claim that checks across artifacts need, as plain data. */
export interface ReleaseKey {
  project: string;
  version: string;
  coexists: boolean;
  isInferred: boolean;
}

export interface RunMember {
  report: ArtifactReport;
  release?: ReleaseKey;
}

export type RunFault<Member> = [member: Member, fault: Fault];

function canonicalVersion({ canonical }: Claim, version: string): string {
  const bare = version.replace(/^v(?=\d)/i, '');
  return canonical?.version?.(bare) ?? bare;
}

export function releaseKeyOf(claim: Claim): ReleaseKey {
  return {
    project: `${claim.ecosystem}:${claim.canonical?.name ?? claim.name}`,
    version: canonicalVersion(claim, claim.version),
    coexists: claim.coexists ?? false,
    isInferred: claim.isInferred ?? false,
  };
}

export function checkExpectedVersion(log: FaultLog, claim: Claim | undefined, expected: string): void {
  const wanted = quote(expected.replace(/^v(?=\d)/i, ''));
  if (!claim) flag(log, 'release/no-version', `The artifact declares no version to compare with ${wanted}.`);
  else if (canonicalVersion(claim, claim.version) !== canonicalVersion(claim, expected)) {
    flag(log, 'release/version-mismatch', `The package has version ${quote(claim.version)}; expected ${wanted}.`, {
      ...claim.versionAt,
      subject: expected,
    });
  }
}

function* findDuplicates<Member extends RunMember>(members: Member[]): Generator<RunFault<Member>> {
  for (const twins of groupBy(
    members.filter(({ release }) => !release?.isInferred),
    ({ release, report }) => `${release?.version}\0${report.identity?.variant}`,
  ).values()) {
    const byContent = [...groupBy(twins, ({ report }) => report.sha256).values()];
    for (const member of byContent.length > 1 ? twins : []) {
      const { identity, sha256 } = member.report;
      const rival = byContent.find(([first]) => first?.report.sha256 !== sha256)?.[0];
      yield [
        member,
        fault(
          'release/duplicate-identity',
          `${quote(rival?.report.path)} is also ${identity?.name} ${identity?.version}, with different content.`,
        ),
      ];
    }
  }
}

function* findMixedVersions<Member extends RunMember>(members: Member[]): Generator<RunFault<Member>> {
  const versions = [...new Set(members.map(({ release }) => release?.version))];
  for (const member of versions.length > 1 ? members.filter(({ release }) => !release?.coexists) : []) {
    const { identity } = member.report;
    const others = versions.slice(0, 5).filter((version) => version !== member.release?.version);
    yield [
      member,
      fault(
        'release/mixed-versions',
        `This is ${identity?.name} ${identity?.version}, but the run also holds ${quoteSome(others, 5)}.`,
      ),
    ];
  }
}

export function checkRelease<Member extends RunMember>(members: readonly Member[]): RunFault<Member>[] {
  const projects = groupBy(
    members.filter(({ release }) => release),
    ({ release }) => release?.project ?? '',
  );
  return [...projects.values()].flatMap((project) => [...findDuplicates(project), ...findMixedVersions(project)]);
}
