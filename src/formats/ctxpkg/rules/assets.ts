import { SHA256 } from '../../../package/facts.js';
import { PathTrie } from '../../../package/path-trie.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { isUnsafeName, zipEntriesOf } from '../assets.js';
import type { ContextPackage } from '../parts.js';

const OWN_FILES = ['manifest.json', 'content.json'];

export const ctxpkgAssetPath: Rule<ContextPackage> = {
  id: 'ctxpkg/asset-path',
  class: 'schema_error',
  level: 'error',
  summary: 'An asset is listed twice, lies outside `assets/`, or has an empty or `.` segment.',
  why: "The format's readers refuse the package.",
  example: 'outside.ctxpkg:21: The asset path is "outside.txt"; expected a plain path under assets/.',
  fix: 'List each asset once, by its plain path under assets/.',
  check({ assets }, report): void {
    for (const { path, pathFault, at } of assets) {
      if (pathFault === 'repeated') report(msg`The asset ${quote(path)} is listed twice.`, at('path'));
      // Its hash is not compared either.
      if (pathFault === 'not-plain')
        report(msg`The asset path is ${quote(path)}; expected a plain path under assets/.`, {
          ...at('path'),
          blocksRules: true,
        });
    }
  },
};

export const ctxpkgAssetMissing: Rule<ContextPackage> = {
  id: 'ctxpkg/asset-missing',
  class: 'integrity_error',
  level: 'error',
  summary: 'A listed asset is absent.',
  why: 'The package was changed after it was packed, and its content refers to a file that is gone.',
  example: 'in-json.ctxpkg:21: The asset "assets/notes.txt" is listed, but is not in the package.',
  fix: 'Add the file, or remove it from the list. Only a .ctxpkgz can carry assets.',
  check({ assets }, report): void {
    for (const { path, pathFault, file, at } of assets)
      if (!pathFault && !file) report(msg`The asset ${quote(path)} is listed, but is not in the package.`, at('path'));
  },
};

export const ctxpkgAssetHash: Rule<ContextPackage> = {
  id: 'ctxpkg/asset-hash',
  class: 'integrity_error',
  level: 'error',
  summary: 'An asset differs from its listed hash or size.',
  why: 'The asset was changed after the package was packed.',
  example: 'manifest.json:23: "assets/notes.txt" has 0 bytes; the manifest says 6.',
  fix: 'Pack again after the last edit: `packgate pack` computes the hashes and the asset list.',
  check({ assets }, report, { tree }): void {
    for (const { path, pathFault, file, fields, at } of assets) {
      if (pathFault || !file) continue;
      const { sha256, byte_size: size } = fields;
      const actual = tree.fact(SHA256, file);
      if (typeof size === 'number' && size !== file.size)
        report(msg`${quote(path)} has ${file.size} bytes; the manifest says ${size}.`, at('byte_size'));
      else if (actual && typeof sha256 === 'string' && sha256 !== actual)
        report(msg`${quote(path)} has SHA-256 ${actual}; the manifest says ${quote(sha256)}.`, at('sha256'));
    }
  },
};

export const ctxpkgUnlistedEntry: Rule<ContextPackage> = {
  id: 'ctxpkg/unlisted-entry',
  class: 'integrity_error',
  level: 'error',
  summary: 'An entry is not listed in the manifest.',
  why: 'No hash or signature covers it, so anyone could have added it.',
  example: "extra.txt: The file is not in the manifest's list of assets.",
  fix: 'List it as an asset, or leave it out.',
  check({ manifest, assets }, report, pkg): void {
    if (!manifest) return;
    const files = new Set([...OWN_FILES, ...assets.map(({ path }) => path)]);
    const folders = new PathTrie<true>();
    for (const path of ['assets/', ...files]) folders.set(path.split('/').slice(0, -1), true);
    const holdsAsset = (folder: string): boolean => {
      const segments = folder.split('/').slice(0, -1);
      return folders.walk(segments).depth === segments.length;
    };
    for (const { path, type } of zipEntriesOf(pkg)) {
      const isKnown = type === 'directory' ? holdsAsset(path) : files.has(path);
      if (!isKnown && !isUnsafeName(path))
        report(`The ${type} is not in the manifest's list of assets.`, { entry: path });
    }
  },
};
