import { filesOf } from '../../archive/entry.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Manifest } from '../../package/manifest.js';
import type { Package } from '../../package/package.js';
import { firstFolder } from '../../package/paths.js';
import { readManifest } from '../../rules/manifest/parsing.js';
import type { Rule } from '../../rules/rule.js';
import { msg, quote } from '../../text/message.js';
import { groupBy } from '../../util/collections.js';
import { type Fields, fieldsOf, isObject, listOf } from '../../util/fields.js';
import { findMetadataProblems } from './metadata.js';
import type { Subchart } from './subcharts.js';
import { SubchartLoader } from './subcharts.js';

export interface Chart {
  /** Chart.yaml. */
  manifest: Manifest;
  /** The file that lists the dependencies: requirements.yaml where there is one, and else Chart.yaml. */
  requirements: Manifest;
  dependencies: Fields[];
  /** The chart's direct subcharts, by the name that each gives itself. Two aliases may each have a version of one. */
  subcharts: Map<string, Subchart[]>;
  templates: string[];
  tree: FileTree;
}

export const helmLayout: Rule = {
  id: 'helm/layout',
  class: 'schema_error',
  level: 'error',
  summary: "A file lies outside the chart's folder, or `Chart.yaml` is absent.",
  why: 'Helm drops the first folder of every name, and refuses an archive that it then finds no chart in.',
  example: "loose: The file lies outside the chart's folder.",
  fix: 'Write the chart with `helm package`.',
  checkPackage({ entries, root }, report): void {
    for (const { path } of filesOf(entries))
      if (`${firstFolder(path)}/` !== root) report("The file lies outside the chart's folder.", { entry: path });
  },
};

export const helmChart: Rule<Chart> = {
  id: 'helm/chart',
  class: 'schema_error',
  level: 'error',
  summary: "The chart's name, version or type is missing or not valid.",
  why: 'Helm refuses to load the chart.',
  example: 'demo/Chart.yaml:2: name is "a/b"; expected a name without slashes.',
  fix: 'Give Chart.yaml a name without slashes, a SemVer version, and the type application or library.',
  check({ manifest }, report): void {
    for (const { pointer, message } of findMetadataProblems(manifest.fields)) report(message, manifest.at(...pointer));
  },
};

async function readMapping(
  pkg: Package,
  log: FaultSink,
  name: string,
  isSyntaxOnly: boolean = false,
): Promise<Manifest | undefined> {
  const entry = pkg.tree.get(pkg.root + name);
  // Helm's parser keeps the last of a repeated key.
  const options = { format: 'yaml', encoding: 'any', allowDuplicateKeys: true, isSyntaxOnly } as const;
  const manifest = entry && (await readManifest(pkg, log, entry, options));
  if (!manifest || manifest.value === null || isObject(manifest.value)) return manifest;
  log.report(helmChart, `${name} is not a YAML mapping.`, { ...manifest.at(), blocksRules: !isSyntaxOnly });
  return undefined;
}

export const helmValuesSchema: RuleInfo = {
  id: 'helm/values-schema',
  class: 'schema_error',
  level: 'error',
  summary: '`values.schema.json` is not a JSON schema.',
  why: 'Helm validates the values against it, so every install fails.',
  example: 'demo/values.schema.json:1: values.schema.json is a list; expected an object.',
  fix: 'Correct the file, or generate it again.',
};

async function checkValuesSchema(pkg: Package, log: FaultSink): Promise<void> {
  const entry = pkg.tree.get(`${pkg.root}values.schema.json`);
  const options = { allowDuplicateKeys: true, isSyntaxOnly: true, rules: { syntax: helmValuesSchema } };
  const schema = entry && (await readManifest(pkg, log, entry, options));
  if (schema && !isObject(schema.value) && typeof schema.value !== 'boolean')
    log.report(helmValuesSchema, msg`values.schema.json is ${quote(schema.value)}; expected an object.`, schema.at());
}

export async function parseChart(pkg: Package, log: FaultSink): Promise<Chart | undefined> {
  const tree = pkg.tree.under(pkg.root);
  if (pkg.root === '' || !tree.has('Chart.yaml')) {
    log.report(helmLayout, 'The chart has no Chart.yaml in its folder.', { blocksRules: true });
    return undefined;
  }
  const manifest = await readMapping(pkg, log, 'Chart.yaml');
  for (const name of ['values.yaml', 'Chart.lock']) await readMapping(pkg, log, name, true);
  await checkValuesSchema(pkg, log);
  if (!manifest) return undefined;

  const requirements = (await readMapping(pkg, log, 'requirements.yaml')) ?? manifest;
  return {
    manifest,
    requirements,
    dependencies: listOf(requirements.fields.dependencies).map(fieldsOf),
    subcharts: groupBy(new SubchartLoader(pkg.limits.caps, log).load(pkg, pkg.root), ({ name }) => name),
    templates: tree.paths.filter((path) => path.startsWith('templates/')),
    tree,
  };
}
