import type { Entry } from '../../archive/entry.js';
import { type Element, parseXml } from '../../documents/xml.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Manifest } from '../../package/manifest.js';
import type { ModuleGraph, Start } from '../../package/modules/graph.js';
import { walkModules } from '../../package/modules/graph.js';
import type { Host } from '../../package/modules/resolver.js';
import { Resolver } from '../../package/modules/resolver.js';
import { Scopes } from '../../package/modules/scopes.js';
import type { Package } from '../../package/package.js';
import { parseFile, readManifest } from '../../rules/manifest/parsing.js';
import { msg } from '../../text/message.js';
import { textOf } from '../../util/fields.js';

export const vsixMissingManifest: RuleInfo = {
  id: 'vsix/missing-manifest',
  class: 'schema_error',
  level: 'error',
  summary: '`extension.vsixmanifest`, `[Content_Types].xml` or `extension/package.json` is absent.',
  why: 'The Marketplace and the editor refuse the file.',
  example: 'The extension has no extension/package.json.',
  fix: 'Write the extension with `vsce package`.',
};

export const XML_MANIFEST = 'extension.vsixmanifest';
export const JSON_MANIFEST = 'extension/package.json';
const CONTENT_TYPES = '[Content_Types].xml';

/** An extension for Visual Studio Code. */
export interface Extension {
  manifest: Manifest;
  /** The files below `extension/`. */
  tree: FileTree;
  /** The root element of the XML manifest. */
  xml: Element | undefined;
  resolver: Resolver;
  /** What is wrong with the scripts that load from `main`. */
  scripts: ModuleGraph;
}

export interface Vsix {
  xml: Element | undefined;
  /** The ids of the products that it installs into. */
  targets: (string | undefined)[];
  /** Absent in an extension for Visual Studio, which has no package.json. */
  extension: Extension | undefined;
}

export function identityElement(xml: Element | undefined): Element | undefined {
  return xml?.child('Metadata')?.child('Identity');
}

function requireFile({ tree }: Package, log: FaultSink, name: string): Entry | undefined {
  const entry = tree.get(name);
  if (!entry)
    log.report(vsixMissingManifest, msg`The extension has no ${name}${tree.caseNote(name)}.`, {
      subject: name,
      blocksRules: name !== CONTENT_TYPES,
    });
  return entry;
}

/** Nothing is installed with an extension, so all other packages must be packed. */
const EDITOR: Host = {
  provides: (name) => ['vscode', 'electron', 'original-fs'].includes(name),
  bundlesPackages: true,
};

async function loadExtension(pkg: Package, manifest: Manifest, xml: Element | undefined): Promise<Extension> {
  const tree = pkg.tree.under(pkg.root);
  const scopes = new Scopes(tree, manifest.fields);
  const resolver = new Resolver(tree, scopes, EDITOR);
  const main = textOf(manifest.fields.main);
  const starts = (main === '' ? [] : resolver.findEntry(main, 'node')).map((path): Start => ({ path, loader: 'node' }));
  return { manifest, tree, xml, resolver, scripts: await walkModules(pkg, { tree, scopes, resolver }, starts) };
}

export async function parseVsix(pkg: Package, log: FaultSink): Promise<Vsix> {
  const contentTypes = requireFile(pkg, log, CONTENT_TYPES);
  if (contentTypes) await parseFile(pkg, log, contentTypes, { encoding: 'any', isSyntaxOnly: true }, parseXml);
  const xmlFile = requireFile(pkg, log, XML_MANIFEST);
  const xml = xmlFile && (await parseFile(pkg, log, xmlFile, { encoding: 'any' }, parseXml));
  const targets = (xml?.child('Installation')?.children('InstallationTarget') ?? []).map((target) =>
    target.attribute('Id'),
  );

  // The first schema of Visual Studio has the root element Vsix, and no targets.
  const namesAProduct = targets.length > 0 || xml?.name === 'Vsix';
  const isForVisualStudio =
    !pkg.tree.has(JSON_MANIFEST) && namesAProduct && !targets.includes('Microsoft.VisualStudio.Code');
  const jsonFile = isForVisualStudio ? undefined : requireFile(pkg, log, JSON_MANIFEST);
  const manifest = jsonFile && (await readManifest(pkg, log, jsonFile, { allowDuplicateKeys: true }));
  return { xml, targets, extension: manifest && (await loadExtension(pkg, manifest, xml)) };
}
