import type { Excuse } from '../../package/assembly.js';
import type { SecretKind } from '../../package/secrets/secret.js';

const SYSTEM_OR_DEPENDENCY = /^usr\/|(?:^|\/)(?:(?:site|dist)-packages|node_modules)\//;
const FOR_TESTS = /(?<!la|at)test/i;
/** What package managers and language runtimes install. `usr/src` and `usr/app` are where applications go. */
const SOMEONE_ELSES =
  /(?:^|\/)(?:(?:site|dist)-packages|node_modules|pkg\/mod|\.cargo\/registry|gems)\/|^usr\/(?:share\/doc|local\/go|lib\/go[^/]*)\//;
const HOST_KEY = /^etc\/(?:ssh\/ssh_host_\w+_key|ssl\/private\/ssl-cert-snakeoil\.key)$/;

/** Most of an image is someone else's base, with the test keys of its runtimes. */
export function excuseFor(path: string, kind: SecretKind): Excuse | 'quiet' | undefined {
  if (HOST_KEY.test(path))
    return [
      ', which every container of this image then shares',
      {
        severity: 'warning',
        sharesCause: true,
        fix: 'Delete it in the step that installs its package, and make a new one when the container starts.',
      },
    ];
  const isTestData = FOR_TESTS.test(path) && (kind === 'private-key' ? SYSTEM_OR_DEPENDENCY : SOMEONE_ELSES).test(path);
  if (isTestData) return 'quiet';
  return SOMEONE_ELSES.test(path)
    ? [", in a dependency that is probably someone else's", { severity: 'warning' }]
    : undefined;
}
