import type { DeclaredIdentity } from '../../package/description.js';
import { withoutBuildMetadata } from '../../package/description.js';
import { looseVersion } from '../../text/version-order.js';

/** A version as debs and rpms write it: `epoch:upstream-revision`. Only the upstream part is the project's. */
export interface SystemVersion {
  epoch: string;
  upstream: string;
  revision: string;
}

function releaseOf(version: string): string {
  return looseVersion(withoutBuildMetadata(version));
}

export function systemIdentity(
  ecosystem: string,
  name: string,
  { epoch, upstream, revision }: SystemVersion,
  architecture: string,
): DeclaredIdentity {
  const withRevision = revision === '' ? upstream : `${upstream}-${revision}`;
  const version = epoch === '' ? withRevision : `${epoch}:${withRevision}`;
  // A builder that is given 1.0.0-rc.1 as it is makes the second half the revision.
  const own = /^(?:alpha|beta|rc|pre|dev|next|canary|snapshot)/i.test(revision) ? withRevision : upstream;
  // What follows the revision's number names a distribution: `1.el9`, `1~jammy`.
  const distribution = revision.replace(/^\d+/, '');
  return {
    ecosystem,
    name,
    version,
    variant: architecture,
    series: own === upstream && /^[.~+][a-z]+\d*$/.test(distribution) ? architecture + distribution : architecture,
    build: version,
    isPerDistribution: true,
    canonical: { version: () => own.replace('~', '-').replace(/\+.*/, '') },
    isRelease: (expected) =>
      expected === version || expected === withRevision || releaseOf(expected) === releaseOf(own),
  };
}
