import { isLink } from '../../archive/entry.js';
import { quote } from '../../model/text.js';
import { fieldsOf, isObject, textOf } from '../../model/values.js';
import { readManifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { filesOf, normalise, Tree } from '../../rules/tree.js';
import type { Description, Judge } from '../profile.js';
import { checkAdvice } from './advice.js';
import type { Context } from './context.js';
import { checkFileFields } from './fields.js';
import { checkFormats } from './formats.js';
import { checkMetadata } from './metadata.js';
import { flag } from './rules.js';
import { checkTargets } from './targets.js';

function checkLayout(pkg: Package, tree: Tree): void {
  for (const { type, path } of pkg.entries.filter(isLink))
    flag(pkg, 'npm/link-entry', `The entry is a ${type}.`, { entry: path });
  for (const { path } of filesOf(pkg.entries).filter((file) => !normalise(file.path).startsWith(pkg.root))) {
    // The installer drops the first segment, whatever it is.
    const rival = tree.get(normalise(path).replace(/^[^/]*\/?/, ''));
    const consequence = rival ? `, and is installed over ${quote(rival.path)}` : '';
    flag(pkg, 'npm/outside-root', `The file lies outside ${quote(pkg.root)}${consequence}.`, {
      entry: path,
      severity: rival && 'error',
    });
  }
}

export const JUDGE: Judge = {
  async contents(pkg): Promise<Description | undefined> {
    const tree = new Tree(pkg.entries, pkg.root);
    checkLayout(pkg, tree);
    const entry = pkg.root === '' ? undefined : tree.get('package.json');
    if (!entry) flag(pkg, 'npm/manifest', 'The tarball has no package.json in its root folder.');
    // npm keeps the last of a repeated key, as JSON.parse does, and published packages rely on that.
    const manifest = entry && (await readManifest(pkg, entry, { allowDuplicateKeys: true }));
    if (!manifest) return undefined;
    if (!isObject(manifest.value)) {
      flag(pkg, 'npm/manifest', `package.json is ${quote(manifest.value)}; expected an object.`, manifest.at());
      return undefined;
    }
    const context: Context = { pkg, manifest, tree, entryPoints: [] };
    await checkMetadata(context);
    checkFileFields(context);
    checkAdvice(context, checkTargets(context));
    await checkFormats(context);

    const {
      name,
      version,
      description,
      license,
      type = 'commonjs',
      main,
      types,
      typings,
      bin,
      exports: exported,
      dependencies,
      scripts,
    } = manifest.fields;
    const subpaths = Object.keys(fieldsOf(exported)).filter((key) => key.startsWith('.'));
    const installScripts = Object.entries(fieldsOf(scripts)).filter(([event]) => /^(pre|post)?install$/.test(event));
    return {
      identity:
        textOf(name) && textOf(version)
          ? {
              ecosystem: 'npm',
              name: textOf(name),
              version: textOf(version),
              canonical: { version: (text) => text.replace(/\+.*/, '') },
              versionAt: manifest.at('version'),
            }
          : undefined,
      origin: { entry: manifest.entry.path, fileName: 'package.json', namePointer: ['name'], name: textOf(name) },
      details: {
        description,
        license,
        type,
        main,
        types: types ?? typings,
        bin,
        exports: exported != null && subpaths.length === 0 ? ['.'] : subpaths,
        dependencies: fieldsOf(dependencies),
        install_scripts: Object.fromEntries(installScripts),
      },
    };
  },
};
