import { type Entry, filesOf } from '../../archive/entry.js';
import type { Location } from '../../faults/fault.js';
import type { Package } from '../../package/package.js';
import { normalise, relativeTo } from '../../package/paths.js';
import { isEnvFile, SECRETS, type Secret } from '../../package/secrets.js';
import { memoize } from '../../util/memoize.js';
import type { ReportFault, Rule } from '../rule.js';

const SAMPLE_FOLDER = /(?:^|\/)(?:tests?|__tests__|testdata|fixtures|__fixtures__|examples?|docs)\//i;

const secretsByFile = memoize(({ entries, tree }: Package): Map<Entry, Secret[]> => {
  const found = new Map<Entry, Secret[]>();
  for (const file of filesOf(entries)) {
    const secrets = tree.fact(SECRETS.content, file) ?? tree.fact(SECRETS.names, file);
    if (secrets) found.set(file, secrets);
  }
  return found;
});

function* secretsOf(
  pkg: Package,
  wanted: Secret['kind'],
): Generator<{ what: string; location: Location & { entry: string } }> {
  for (const [{ path }, secrets] of secretsByFile(pkg))
    for (const { kind, what, line, column } of secrets)
      if (kind === wanted) yield { what, location: { entry: path, line, column } };
}

function reportSecrets(pkg: Package, kind: Secret['kind'], report: ReportFault): void {
  for (const { what, location } of secretsOf(pkg, kind)) report(`The file holds ${what}.`, location);
}

export const hygienePrivateKey: Rule = {
  id: 'hygiene/private-key',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A file holds a private key. Under a test, example or docs folder this is a warning.',
  why: "Anyone who downloads the package can sign or log in as the key's owner.",
  example: 'server.key:1: The file holds a private key.',
  fix: 'Leave the file out of the package, and revoke the credential: treat it as leaked. If it is public on purpose, add an `ignore`.',
  checkEntries(pkg, report): void {
    for (const { what, location } of secretsOf(pkg, 'private-key')) {
      if (SAMPLE_FOLDER.test(relativeTo(pkg.root, location.entry)))
        report(`The file holds ${what}, probably for tests or examples.`, { ...location, severity: 'warning' });
      else report(`The file holds ${what}.`, location);
    }
  },
};

export const hygieneToken: Rule = {
  id: 'hygiene/token',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A file holds an npm, GitHub or PyPI token.',
  why: "Anyone who downloads the package can publish in the name of the token's owner.",
  example: 'package/publish.js:2: The file holds an npm token.',
  fix: 'Leave the file out of the package, and revoke the credential: treat it as leaked.',
  checkEntries: (pkg, report) => reportSecrets(pkg, 'token', report),
};

export const hygieneCredentialsFile: Rule = {
  id: 'hygiene/credentials-file',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A `.npmrc`, `.pypirc`, `.netrc` or similar file holds a credential.',
  why: 'Anyone who downloads the package can log in with it.',
  example: '.npmrc:1: The file holds a value for _authToken.',
  fix: 'Leave the file out of the package, and revoke the credential: treat it as leaked.',
  checkEntries: (pkg, report) => reportSecrets(pkg, 'credentials-file', report),
};

export const hygieneEnvSecret: Rule = {
  id: 'hygiene/env-secret',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A `.env` file gives a value to a secret.',
  why: 'Anyone who downloads the package can read the value.',
  example: '.env:2: The file holds a value for DB_PASSWORD.',
  fix: 'Leave the file out of the package, and revoke the credential: treat it as leaked.',
  checkEntries: (pkg, report) => reportSecrets(pkg, 'env-secret', report),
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
        isEnvFile(normalise(file.path)) &&
        !secretsByFile(pkg).has(file)
      )
        report('An environment file is packed, though no secret was found in it.', { entry: file.path });
    }
  },
};
