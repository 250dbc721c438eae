import { type Entry, filesOf } from '../../archive/entry.js';
import { type Element, parseXml } from '../../documents/xml.js';
import type { FaultSink, Location } from '../../faults/fault.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Package } from '../../package/package.js';
import { percentDecode } from '../../package/paths.js';
import { parseFile } from '../../rules/manifest/parsing.js';
import type { Rule } from '../../rules/rule.js';
import { msg, quote, quoteSome } from '../../text/message.js';
import { normalVersion } from './versions.js';

const MAX_ID_LENGTH = 100;

/** The `metadata` element of a nuspec. */
export class Nuspec {
  constructor(
    readonly entry: Entry,
    readonly metadata: Element | undefined,
  ) {}

  text(name: string): string {
    return this.metadata?.child(name)?.text ?? '';
  }

  at(name: string, element: Element | undefined = this.metadata?.child(name)): Location {
    return { entry: this.entry.path, pointer: [name], findPosition: () => (element ?? this.metadata)?.position };
  }

  /** `license` names a file, and not an expression. */
  get hasLicenseFile(): boolean {
    return this.metadata?.child('license')?.attribute('type')?.toLowerCase() === 'file';
  }

  /** Those outside any group, and then those of each target framework. */
  get dependencyGroups(): Element[][] {
    const list = this.metadata?.child('dependencies');
    return list ? [list, ...list.children('group')].map((group) => group.children('dependency')) : [];
  }
}

export interface NugetPackage {
  nuspec: Nuspec;
  /** By decoded names. */
  tree: FileTree;
  /** A symbol package has no page in the gallery. */
  isSymbols: boolean;
}

export const nupkgNuspec: Rule<NugetPackage> = {
  id: 'nupkg/nuspec',
  class: 'schema_error',
  level: 'error',
  summary: 'There is not exactly one top-level `.nuspec`, or it lacks a valid id, version or description.',
  why: 'NuGet can neither push nor restore the package.',
  example: 'Demo.Lib.nuspec:4: The id "Demo..Lib" is not valid.',
  fix: 'Set PackageId, Version and Description in the project file.',
  check({ nuspec }, report): void {
    const require = (name: string, isValid: (text: string) => boolean): void => {
      const text = nuspec.text(name);
      if (text === '') report(`The nuspec has no ${name}.`, nuspec.at(name));
      else if (!isValid(text)) report(msg`The ${name} ${quote(text)} is not valid.`, nuspec.at(name));
    };
    require('id', (id) => id.length <= MAX_ID_LENGTH && /^\w+(?:[.-]\w+)*$/.test(id));
    require('version', (version) => normalVersion(version) !== undefined);
    require('description', () => true);
  },
};

export function topLevelNuspecs({ entries }: Package): Entry[] {
  return filesOf(entries).filter(({ path }) => /^[^\\/]+\.nuspec$/i.test(path));
}

export async function parseNugetPackage(pkg: Package, log: FaultSink): Promise<NugetPackage | undefined> {
  const nuspecs = topLevelNuspecs(pkg);
  const [entry, other] = nuspecs;
  if (!entry || other) {
    const names = quoteSome(nuspecs.map(({ path }) => path));
    const message = other
      ? msg`The package has several top-level manifests: ${names}.`
      : 'The package has no top-level .nuspec.';
    log.report(nupkgNuspec, message, { blocksRules: true });
    return undefined;
  }
  const root = await parseFile(pkg, log, entry, { encoding: 'any' }, parseXml);
  if (!root) return undefined;
  const nuspec = new Nuspec(entry, root.child('metadata'));
  const tree = pkg.tree.withNamesDecoded(percentDecode);
  const licenseFile = nuspec.hasLicenseFile ? tree.get(nuspec.text('license')) : undefined;
  if (licenseFile) await tree.load([licenseFile]);
  return {
    nuspec,
    tree,
    isSymbols: /\.(?:snupkg|symbols\.nupkg)$/i.test(pkg.fileName),
  };
}
