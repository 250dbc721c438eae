import { declareRules, error, warning } from '../../model/rule.js';

const REVOKE = 'Leave the file out of the package, and revoke the credential: treat it as leaked.';
const EXCLUDE = "Add it to the packer's exclude list, or list only the files to ship.";

export const { rules, flag } = declareRules({
  'hygiene/private-key': error(
    'unwanted_content',
    'A file holds a private key. Under a test, example or docs folder this is a warning.',
    `${REVOKE} If it is public on purpose, add an \`ignore\`.`,
  ),
  'hygiene/credentials-file': error(
    'unwanted_content',
    'A `.npmrc`, `.pypirc`, `.netrc` or similar file holds a credential.',
    REVOKE,
  ),
  'hygiene/env-secret': error('unwanted_content', 'A `.env` file gives a value to a secret.', REVOKE),
  'hygiene/env-file': warning(
    'unwanted_content',
    'A `.env` file is packed.',
    'Leave it out, or ship it as `.env.example`.',
  ),
  'hygiene/token': error('unwanted_content', 'A file holds an npm, GitHub or PyPI token.', REVOKE),
  'hygiene/version-control': error(
    'unwanted_content',
    'A `.git`, `.hg` or `.svn` folder is packed. Below the root this is a warning.',
    'Leave it out (`tar --exclude-vcs`, `git archive`): it holds the whole history, and may hold credentials.',
  ),
  'hygiene/cache': warning(
    'unwanted_content',
    'Bytecode, a tool cache, a virtual environment or IDE settings are packed.',
    EXCLUDE,
  ),
  'hygiene/litter': warning(
    'unwanted_content',
    'A file left by an operating system, editor or merge is packed.',
    `${EXCLUDE} On macOS, set COPYFILE_DISABLE=1 for tar.`,
  ),
  'hygiene/long-path': warning(
    'unwanted_content',
    'A path is longer than 200 characters.',
    'Shorten it: with the install folder it passes the 260 characters that many Windows tools allow.',
  ),
});
