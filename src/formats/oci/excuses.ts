import type { Excuse } from '../../package/assembly.js';
import type { SecretKind } from '../../package/secrets/secret.js';

const SYSTEM_OR_RUNTIME = /^usr\/|(?:^|\/)lib\/python[\d.]+\//;
const FOR_TESTS = /(?<!la|at)test/i;
/** What package managers and language runtimes install. `usr/src` and `usr/app` are where applications go. */
const SOMEONE_ELSES =
  /(?:^|\/)(?:(?:site|dist)-packages|node_modules|pkg\/mod|\.cargo\/registry|gems|google-cloud-sdk)\/|^usr\/(?:share\/doc|(?:local|lib|share)\/go(?:lang|-[\d.]+)?)\//;
/** Go's own tests read this one. */
const GO_TEST_KEY = /\/src\/crypto\/x509\/platform_root_key\.pem$/;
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
  const isTestData = FOR_TESTS.test(path) || GO_TEST_KEY.test(path);
  if (isTestData && kind === 'private-key' && SYSTEM_OR_RUNTIME.test(path)) return 'quiet';
  if (SOMEONE_ELSES.test(path) && (isTestData || /\/examples?\//.test(path))) return 'quiet';
  return SOMEONE_ELSES.test(path)
    ? [", in a dependency that is probably someone else's", { severity: 'warning' }]
    : undefined;
}
