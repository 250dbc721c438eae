import { posix } from 'node:path';
import { msg, quote, quoteSome } from '../../text/message.js';
import { groupBy } from '../../util/collections.js';
import type { Rule, RunArtifact } from '../rule.js';

const NAMED_VERSIONS = 5;
const DISTRIBUTION =
  /(?<![a-z])(?:(?:ubuntu|debian|deb(?=\d)|fedora|fc|el|rhel|centos|rocky|alma|amzn|amazon|(?:open)?suse|sles)(?:linux)?[-_]?[\d.]*|bionic|focal|jammy|noble|resolute|buster|bullseye|bookworm|trixie|forky)(?![a-z])/gi;

function labelOf({ report: { identity } }: RunArtifact): string {
  return `${identity?.name} ${identity?.version}`;
}

export const releaseDuplicateIdentity: Rule = {
  id: 'release/duplicate-identity',
  class: 'integrity_error',
  level: 'error',
  summary: 'Two different files claim the same name and version.',
  why: 'The registry takes whichever is uploaded first, and refuses the other for good.',
  example: '"other/demo-1.0.0.tgz" is also demo 1.0.0, with different content.',
  fix: 'Publish one of them: delete the stale file, or give each its own version.',
  checkRun(artifacts, report): void {
    const declared = artifacts.filter(({ release }) => release && !release.isInferred);
    const keyOf = ({ release, report: { identity, path } }: RunArtifact): string =>
      [
        release?.project,
        release?.version,
        release?.build,
        release?.isPerFolder ? posix.dirname(path) : identity?.variant,
        release?.isPerDistribution && path.match(DISTRIBUTION),
      ].join('\0');
    for (const twins of groupBy(declared, keyOf).values()) {
      const [first] = twins;
      const firstOther = twins.find((twin) => twin.report.sha256 !== first?.report.sha256);
      if (!first || !firstOther) continue;
      for (const twin of twins) {
        const rival = twin.report.sha256 === first.report.sha256 ? firstOther : first;
        report(twin, msg`${quote(rival.report.path)} is also ${labelOf(twin)}, with different content.`);
      }
    }
  },
};

export const releaseMixedVersions: Rule = {
  id: 'release/mixed-versions',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'Files of one project carry different versions.',
  why: 'A command that uploads the whole folder publishes the older file too.',
  example: 'This is demo 0.9.0, but the run also holds "1.0.0".',
  fix: 'Empty the output folder before the build, so that no older file is published.',
  checkRun(artifacts, report): void {
    const identified = artifacts.filter(({ release }) => release);
    for (const project of groupBy(identified, ({ release }) => release?.project ?? '').values()) {
      const versions = [...new Set(project.map(({ release }) => release?.version))].slice(0, NAMED_VERSIONS);
      if (versions.length < 2) continue;
      for (const artifact of project.filter(({ release }) => !release?.coexists)) {
        const others = versions.filter((version) => version !== artifact.release?.version);
        report(
          artifact,
          msg`This is ${labelOf(artifact)}, but the run also holds ${quoteSome(others, NAMED_VERSIONS)}.`,
        );
      }
    }
  },
};
