import { filesOf } from '../../archive/entry.js';
import type { Description } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { percentDecode } from '../../package/paths.js';
import { containmentRules } from '../../rules/path/containment.js';
import type { EntryName } from '../../rules/path/unusual-names.js';
import type { RuleSet } from '../../rules/rule.js';
import { declareNugetPackage, frameworksOf } from './declarations.js';
import { type NugetPackage, parseNugetPackage } from './nuspec.js';
import * as rules from './rules/index.js';
import { normalVersion } from './versions.js';

function describe(nuget: NugetPackage): Description {
  const { nuspec, tree, isSymbols } = nuget;
  const [name, version] = [nuspec.text('id'), nuspec.text('version')];
  const canonical = { name: name.toLowerCase(), version: (text: string) => normalVersion(text) ?? text };
  const variant = isSymbols ? 'symbols' : undefined;
  const dependencies = nuspec.dependencyGroups
    .flat()
    .map((item) => `${item.attribute('id')} ${item.attribute('version') ?? ''}`.trim());

  return {
    identity:
      name && version
        ? { ecosystem: 'nuget', name, version, variant, canonical, versionAt: nuspec.at('version') }
        : undefined,
    declare: async () => declareNugetPackage(nuget),
    details: {
      description: nuspec.text('description'),
      authors: nuspec.text('authors'),
      license: nuspec.text('license'),
      frameworks: frameworksOf(nuget),
      dependencies: [...new Set(dependencies)],
      has_signature: tree.has('.signature.p7s'),
    },
  };
}

/** NuGet decodes a name before it writes the file, so %2e%2e climbs like "..". */
function decodedNames({ entries }: Package): EntryName[] {
  const names = filesOf(entries).map((entry) => ({ entry, name: percentDecode(entry.path) }));
  return names.filter(({ entry, name }) => name !== entry.path);
}

export const NUPKG_RULES: RuleSet<NugetPackage> = {
  parse: parseNugetPackage,
  describe,
  rules: [...containmentRules(decodedNames), ...Object.values(rules)],
};
