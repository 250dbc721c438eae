import { findSecrets } from '../../../package/secrets/scanner.js';
import type { Rule } from '../../../rules/rule.js';
import { withoutRepeats } from '../../../util/collections.js';
import type { Rpm } from '../model.js';
import { scriptsOf } from '../model.js';

/** An rpm keeps its scripts in the header, where the hygiene rules, which search files, do not look. */
export const rpmSecretInScript: Rule<Rpm> = {
  id: 'rpm/secret-in-script',
  class: 'unwanted_content',
  level: 'error',
  summary: 'An install or removal script holds an access token, a private key or a password in a URL.',
  why: 'Anyone who downloads the package reads it with `rpm -qp --scripts`.',
  example: 'The %post script holds an npm token.',
  fix: 'Revoke it, and have the script read it from the machine that it runs on.',
  check(rpm, report): void {
    for (const [name, text] of scriptsOf(rpm))
      for (const { what, excuse } of withoutRepeats(findSecrets(text), (secret) => `${secret.what} ${secret.excuse}`))
        report(`The %${name} script holds ${what}.`, {
          pointer: [name],
          subject: what,
          severity: excuse ? 'warning' : undefined,
        });
  },
};
