import type { Entry } from '../../archive/entry.js';
import { quote } from '../../model/text.js';
import { fieldsOf, textOf } from '../../model/values.js';
import { type Manifest, readManifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { percentDecode, Tree } from '../../rules/tree.js';
import { type Element, readXml } from '../../rules/xml-manifest.js';
import type { Description, Judge } from '../profile.js';
import { checkExtension } from './extension.js';
import { flag } from './rules.js';

const XML_MANIFEST = 'extension.vsixmanifest';
const JSON_MANIFEST = 'extension/package.json';
const SAME_IN_BOTH = { Id: 'name', Version: 'version', Publisher: 'publisher' };

function requireEntry(pkg: Package, tree: Tree, name: string): Entry | undefined {
  const entry = tree.get(name);
  if (!entry)
    flag(pkg, 'vsix/missing-manifest', `The extension has no ${name}${tree.caseNote(name)}.`, { subject: name });
  return entry;
}

function compareManifests(pkg: Package, tree: Tree, root: Element, manifest: Manifest): void {
  const identity = root.child('Metadata')?.child('Identity');
  for (const [attribute, field] of Object.entries(SAME_IN_BOTH)) {
    const [inXml, inJson] = [identity?.attribute(attribute), manifest.get(field)];
    if (typeof inJson !== 'string' || inXml === inJson) continue;
    flag(
      pkg,
      'vsix/identity-mismatch',
      `${attribute} is ${quote(inXml)}, but ${field} in package.json is ${quote(inJson)}.`,
      { entry: XML_MANIFEST, line: identity?.line, pointer: ['Identity', attribute] },
    );
  }
  for (const asset of root.child('Assets')?.children('Asset') ?? []) {
    const path = asset.attribute('Path') ?? '';
    if (!tree.has(path) && !tree.has(percentDecode(path))) {
      flag(
        pkg,
        'vsix/missing-file',
        `An asset names ${quote(path)}, which is not in the extension${tree.caseNote(path)}.`,
        { entry: XML_MANIFEST, line: asset.line, pointer: ['Asset'], subject: path },
      );
    }
  }
}

export const JUDGE: Judge = {
  async contents(pkg): Promise<Description> {
    const tree = new Tree(pkg.entries);
    const [xml, contentTypes] = [XML_MANIFEST, '[Content_Types].xml'].map((name) => requireEntry(pkg, tree, name));
    if (contentTypes) await readXml(pkg, contentTypes);
    const root = xml && (await readXml(pkg, xml));
    const targets = (root?.child('Installation')?.children('InstallationTarget') ?? []).map((target) =>
      target.attribute('Id'),
    );
    const isForVisualStudio =
      !tree.has(JSON_MANIFEST) &&
      (targets.length > 0 || root?.name === 'Vsix') &&
      !targets.includes('Microsoft.VisualStudio.Code');
    const json = isForVisualStudio ? undefined : requireEntry(pkg, tree, JSON_MANIFEST);
    const manifest = json && (await readManifest(pkg, json, { allowDuplicateKeys: true }));
    if (manifest) checkExtension(pkg, manifest, new Tree(pkg.entries, pkg.root));
    if (manifest && root) compareManifests(pkg, tree, root, manifest);

    const identity = root?.child('Metadata')?.child('Identity');
    const [id, version, publisher] = Object.keys(SAME_IN_BOTH).map((attribute) => identity?.attribute(attribute));
    const name = `${publisher}.${id}`;
    const { displayName, main, browser, engines, activationEvents } = manifest?.fields ?? {};
    return {
      identity:
        id && version
          ? {
              ecosystem: 'vsix',
              name,
              version,
              variant: identity?.attribute('TargetPlatform'),
              canonical: { name: name.toLowerCase() },
              versionAt: manifest?.at('version'),
            }
          : undefined,
      origin: manifest && {
        entry: JSON_MANIFEST,
        fileName: 'package.json',
        namePointer: ['name'],
        name: textOf(manifest.fields.name),
      },
      details: {
        display_name: displayName,
        targets,
        engine: fieldsOf(engines).vscode,
        main,
        browser,
        activation_events: activationEvents,
      },
    };
  },
};
