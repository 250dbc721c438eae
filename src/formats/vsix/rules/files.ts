import { baseName, percentDecode, resolveInside } from '../../../package/paths.js';
import { LICENSE_FILE, README_FILE } from '../../../package/root-folder.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { formatCount } from '../../../text/units.js';
import { textOf } from '../../../util/fields.js';
import { type Extension, XML_MANIFEST } from '../manifests.js';

const MANY = { files: 5000, scripts: 100 };

export const vsixMissingFile: Rule<Extension> = {
  id: 'vsix/missing-file',
  class: 'schema_error',
  level: 'error',
  summary: 'The `main` or `browser` file, the icon or an asset is not packed.',
  why: 'The extension installs, and then fails to activate or to show.',
  example: 'extension/package.json:8: main names "gone", which is not in the extension.',
  fix: 'Build before packaging, and check .vscodeignore; `vsce ls` shows what is packed.',
  check({ manifest, tree, xml, resolver }, report, { tree: whole }): void {
    for (const field of ['main', 'browser', 'icon']) {
      const path = textOf(manifest.get(field));
      const inside = resolveInside(path) ?? path;
      if (path === '' || tree.has(inside) || (field !== 'icon' && resolver.findEntry(path, 'node').length > 0))
        continue;
      report(msg`${field} names ${quote(path)}, which is not in the extension${tree.caseNote(inside)}.`, {
        ...manifest.at(field),
        absent: tree.caseNote(inside) === '' ? [inside, `${inside}.js`] : undefined,
      });
    }
    for (const asset of xml?.child('Assets')?.children('Asset') ?? []) {
      const path = asset.attribute('Path') ?? '';
      if (whole.has(path) || whole.has(percentDecode(path))) continue;
      const details = { entry: XML_MANIFEST, findPosition: () => asset.position, pointer: ['Asset'], subject: path };
      report(msg`An asset names ${quote(path)}, which is not in the extension${whole.caseNote(path)}.`, details);
    }
  },
};

export const vsixDotenv: Rule<Extension> = {
  id: 'vsix/dotenv',
  class: 'unwanted_content',
  level: 'error',
  summary: 'A `.env` file is packed, which vsce refuses.',
  why: 'Such a file often holds the token that publishes the extension.',
  example: 'extension/.env: A .env file is packed.',
  fix: 'Add it to .vscodeignore.',
  check({ tree }, report): void {
    for (const { path } of tree.files.values())
      if (baseName(path) === '.env') report('A .env file is packed.', { entry: path });
  },
};

export const vsixIncompleteMetadata: Rule<Extension> = {
  id: 'vsix/incomplete-metadata',
  class: 'schema_error',
  level: 'warning',
  summary: 'The extension has no licence, readme or `repository`.',
  why: 'Users decide from the Marketplace page whether to trust an extension.',
  example: 'The extension has no repository field.',
  fix: 'Add it: the Marketplace page shows all three.',
  check({ manifest, tree }, report): void {
    const present = {
      'licence file': tree.some(LICENSE_FILE),
      readme: tree.some(README_FILE),
      'repository field': manifest.fields.repository,
    };
    for (const [what, isThere] of Object.entries(present))
      if (!isThere) report(`The extension has no ${what}.`, { subject: what });
  },
};

export const vsixManyFiles: Rule<Extension> = {
  id: 'vsix/many-files',
  class: 'size_limit_exceeded',
  level: 'warning',
  summary: 'The extension has more than 5,000 files or 100 JavaScript files, and loads slowly.',
  why: 'The editor opens each script on its own when it activates the extension.',
  example: 'The extension has 104 files, 101 of them JavaScript.',
  fix: 'Bundle the extension.',
  check({ tree }, report): void {
    const scripts = tree.paths.filter((path) => path.endsWith('.js')).length;
    if (tree.files.size > MANY.files || scripts > MANY.scripts)
      report(`The extension has ${formatCount(tree.files.size)} files, ${formatCount(scripts)} of them JavaScript.`);
  },
};
