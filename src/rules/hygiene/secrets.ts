import type { Excuse } from '../../package/assembly.js';
import type { Package } from '../../package/package.js';
import { normalise, relativeTo } from '../../package/paths.js';
import { isSamplePath } from '../../package/samples.js';
import { isDotEnvFile } from '../../package/secrets/env-files.js';
import type { Secret, SecretKind } from '../../package/secrets/secret.js';
import { GOOGLE_API_KEY } from '../../text/tokens.js';
import { formatCount } from '../../text/units.js';
import type { ReportFault, Rule } from '../rule.js';
import type { SecretFile } from './secret-files.js';
import { isInLibraryJar, secretFilesOf, secretsIn } from './secret-files.js';

const REVOKE = 'Leave the file out of the package, and revoke the credential: treat it as leaked.';
const PROSE_FILE = /\.(?:md|mdx|markdown|rst|adoc|d\.[cm]?ts)$/i;

type PlacedFile = Pick<SecretFile, 'entry' | 'within'>;

function isSampleFile(pkg: Package, { entry, within }: PlacedFile): boolean {
  const [outermost = '', ...inner] = [...within, entry.path];
  return isSamplePath(relativeTo(pkg.root, outermost)) || inner.some((path) => isSamplePath(normalise(path)));
}

function isSampleOrProse(pkg: Package, file: PlacedFile): boolean {
  return isSampleFile(pkg, file) || PROSE_FILE.test(file.entry.path);
}

const FOR_SAMPLES = ', probably for tests or examples';

/** For what is there as a matter of course, often in many files: in a manual, or among a source tree's test data. */
const EXPECTED_SAMPLE: Excuse = [FOR_SAMPLES, { severity: 'note', sharesCause: true }];

const IN_LIBRARY: Excuse = [", in a library that is probably someone else's", { severity: 'warning' }];

/** A nested archive may be anyone's source tree. */
function expectsSamples(pkg: Package, { within }: PlacedFile): boolean {
  return pkg.expectsSamples || within.length > 0;
}

function sampleExcuse(pkg: Package, file: PlacedFile): Excuse {
  return expectsSamples(pkg, file) ? EXPECTED_SAMPLE : [FOR_SAMPLES, { severity: 'warning' }];
}

/** A file of settings has no place in a built package, not even under `examples`. */
function fixtureExcuse(pkg: Package, file: PlacedFile): Excuse | undefined {
  return expectsSamples(pkg, file) && isSampleFile(pkg, file) ? EXPECTED_SAMPLE : undefined;
}

function reportSecrets(
  pkg: Package,
  kind: SecretKind,
  report: ReportFault,
  excuseFor: (file: SecretFile, secret: Secret) => Excuse | undefined,
): void {
  for (const file of secretFilesOf(pkg)) {
    const { entry, within, top, secrets } = file;
    const formatsExcuse = pkg.assembly?.excuseFor?.(normalise([...within, entry.path].join('/')), kind);
    if (formatsExcuse === 'quiet') continue;
    for (const secret of secrets.filter((found) => found.kind === kind)) {
      const { what, line, column, more } = secret;
      const [excuse, details] =
        excuseFor(file, secret) ?? formatsExcuse ?? (isInLibraryJar(file) ? IN_LIBRARY : ['', {}]);
      const rest = more ? ` ${formatCount(more)} more of its kind follow.` : '';
      const where = pkg.assembly?.whereIs ? ` ${pkg.assembly.whereIs(top)}` : '';
      // With the count as its subject, one more secret is a new finding for a baseline.
      const subject = more?.toString();
      report(`The file holds ${what}${excuse}.${rest}${where}`, {
        entry: entry.path,
        within,
        line,
        column,
        subject,
        ...details,
      });
    }
  }
}

export const hygienePrivateKey: Rule = {
  id: 'hygiene/private-key',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A file holds a private key. In tests, examples and docs this is a warning, or a note in a source archive.',
  why: "Anyone who downloads the package can sign or log in as the key's owner.",
  example: 'server.key:1: The file holds a private key.',
  fix: `${REVOKE} If it is public on purpose, add an \`ignore\`.`,
  checkEntries(pkg, report): void {
    reportSecrets(pkg, 'private-key', report, (file, { excuse }) => {
      // Declarations hold no values, only the examples in their comments.
      const { path } = file.entry;
      const isSourcesJar = /-sources\.jar$/i.test(file.within.at(-1) ?? pkg.fileName);
      const isDocumentation = /\.d\.[cm]?ts$/.test(path) || (isSourcesJar && path.endsWith('.java'));
      const isSample = excuse || isSampleFile(pkg, file) || isDocumentation;
      return isSample ? sampleExcuse(pkg, file) : undefined;
    });
  },
};

export const hygieneToken: Rule = {
  id: 'hygiene/token',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A file holds an access token of GitHub, npm, AWS or another issuer whose tokens have a sure shape.',
  why: "Anyone who downloads the package can act in the name of the token's owner.",
  example: 'package/publish.js:2: The file holds an npm token.',
  fix: REVOKE,
  checkEntries(pkg, report): void {
    reportSecrets(pkg, 'token', report, (file, { what, excuse }) => {
      if (what === GOOGLE_API_KEY.what && isSampleOrProse(pkg, file)) return EXPECTED_SAMPLE;
      return excuse && [', probably for Firebase or Maps, where it is public', { severity: 'warning' }];
    });
  },
};

export const hygieneUrlPassword: Rule = {
  id: 'hygiene/url-password',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A URL holds a password that does not look made up. In tests, examples and docs this is a note.',
  why: 'Anyone who downloads the package can log in with it.',
  example: 'package/publish.js:2: The file holds a password in a URL.',
  fix: 'Read the password from the environment, and change it: treat it as leaked.',
  checkEntries(pkg, report): void {
    reportSecrets(pkg, 'url-password', report, (file) => (isSampleOrProse(pkg, file) ? EXPECTED_SAMPLE : undefined));
  },
};

export const hygieneCredentialsFile: Rule = {
  id: 'hygiene/credentials-file',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A `.npmrc`, `.pypirc`, `.netrc` or similar file holds a credential.',
  why: 'Anyone who downloads the package can log in with it.',
  example: '.npmrc:1: The file holds a value for _authToken.',
  fix: REVOKE,
  checkEntries: (pkg, report) => reportSecrets(pkg, 'credentials-file', report, (file) => fixtureExcuse(pkg, file)),
};

export const hygieneEnvSecret: Rule = {
  id: 'hygiene/env-secret',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A `.env`, `NAME.env` or `.envrc` file gives a value to a secret.',
  why: 'Anyone who downloads the package can read the value.',
  example: '.env:2: The file holds a value for DB_PASSWORD.',
  fix: REVOKE,
  checkEntries: (pkg, report) => reportSecrets(pkg, 'env-secret', report, (file) => fixtureExcuse(pkg, file)),
};

export const hygieneEnvFile: Rule = {
  id: 'hygiene/env-file',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'A `.env` file is packed.',
  why: "It holds one machine's settings, and the next secret that is added to it ships too.",
  example: '.env: An environment file is packed, though no secret was found in it.',
  fix: 'Leave it out, or ship it as `.env.example`.',
  checkEntries(pkg, report): void {
    for (const file of pkg.entries) {
      if (
        file.type === 'file' &&
        /\.env/i.test(file.path) &&
        isDotEnvFile(normalise(file.path)) &&
        !secretsIn(pkg.tree, file) &&
        !pkg.assembly?.excuseFor?.(normalise(file.path), 'env-secret')
      )
        report('An environment file is packed, though no secret was found in it.', {
          entry: file.path,
          ...fixtureExcuse(pkg, { entry: file, within: [] })?.[1],
        });
    }
  },
};
