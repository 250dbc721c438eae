import { quote } from '../../model/text.js';
import { type Fields, fieldsOf, isObject, listOf, repeatsIn, scalarText, textOf } from '../../model/values.js';
import { type Manifest, readManifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { parseSemVer } from '../../rules/semver.js';
import { filesOf, firstFolder, Tree } from '../../rules/tree.js';
import type { Description, Judge } from '../profile.js';
import { flag } from './rules.js';
import { findSubcharts } from './subcharts.js';

const LOOSE_VERSION = /^v?\d+(?:\.\d+){0,2}(?:-[\da-z-]+(?:\.[\da-z-]+)*)?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?$/i;

async function readYaml(pkg: Package, tree: Tree, name: string): Promise<Manifest | undefined> {
  const entry = tree.get(name);
  // Helm's parser keeps the last of a repeated key.
  const manifest =
    entry && (await readManifest(pkg, entry, { format: 'yaml', encoding: 'any', allowDuplicateKeys: true }));
  if (!manifest || manifest.value === null || isObject(manifest.value)) return manifest;
  flag(pkg, 'helm/chart', `${name} is not a YAML mapping.`, manifest.at());
  return undefined;
}

function checkChart(pkg: Package, chart: Manifest): void {
  const { apiVersion, name, version, type, maintainers } = chart.fields;
  if (apiVersion !== 'v1' && apiVersion !== 'v2') {
    flag(pkg, 'helm/api-version', `apiVersion is ${quote(apiVersion)}; Helm knows v1 and v2.`, {
      ...chart.at('apiVersion'),
      severity: !apiVersion || apiVersion === 'v3' ? 'warning' : 'error',
    });
  }
  if (!/^[^/]+$/.test(scalarText(name)))
    flag(pkg, 'helm/chart', `name is ${quote(name)}; expected a name without slashes.`, chart.at('name'));
  if (type && type !== 'application' && type !== 'library')
    flag(pkg, 'helm/chart', `type is ${quote(type)}; expected "application" or "library".`, chart.at('type'));
  if (!LOOSE_VERSION.test(scalarText(version)))
    flag(pkg, 'helm/chart', `version is ${quote(version)}; expected SemVer.`, chart.at('version'));
  else if (typeof version === 'string' && !parseSemVer(version))
    flag(pkg, 'helm/loose-version', `version is ${quote(version)}, which is not strict SemVer.`, chart.at('version'));
  for (const field of ['version', 'appVersion']) {
    if (['number', 'boolean'].includes(typeof chart.get(field)))
      flag(
        pkg,
        'helm/loose-version',
        `${field} is not a string, so YAML reads it as ${chart.get(field)}.`,
        chart.at(field),
      );
  }
  listOf(maintainers).forEach((maintainer, index) => {
    if (!fieldsOf(maintainer).name)
      flag(pkg, 'helm/maintainer', 'The maintainer has no name.', chart.at('maintainers', index));
  });
}

async function checkDependencies(pkg: Package, tree: Tree, declaring: Manifest): Promise<Fields[]> {
  const dependencies = listOf(declaring.fields.dependencies).map(fieldsOf);
  const subcharts = await findSubcharts(pkg, tree);
  dependencies.forEach(({ name }, index) => {
    if (!subcharts.has(textOf(name)))
      flag(
        pkg,
        'helm/missing-dependency',
        `The dependency ${quote(name)} is not in charts/.`,
        declaring.at('dependencies', index),
      );
  });
  for (const index of repeatsIn(dependencies, ({ name, alias }) => alias || name)) {
    flag(
      pkg,
      'helm/duplicate-dependency',
      `An earlier dependency also goes by ${quote(dependencies[index]?.alias || dependencies[index]?.name)}.`,
      declaring.at('dependencies', index),
    );
  }
  const declared = new Set(dependencies.map(({ name }) => name));
  for (const [name, { path }] of subcharts)
    if (!declared.has(name))
      flag(pkg, 'helm/undeclared-subchart', `The subchart ${quote(name)} is not a declared dependency.`, {
        entry: path,
      });
  return dependencies;
}

export const JUDGE: Judge = {
  async contents(pkg): Promise<Description | undefined> {
    const tree = new Tree(pkg.entries, pkg.root);
    for (const { path } of filesOf(pkg.entries)) {
      if (`${firstFolder(path)}/` !== pkg.root)
        flag(pkg, 'helm/layout', "The file lies outside the chart's folder.", { entry: path });
    }
    if (pkg.root === '' || !tree.has('Chart.yaml')) {
      flag(pkg, 'helm/layout', 'The chart has no Chart.yaml in its folder.');
      return undefined;
    }
    const chart = await readYaml(pkg, tree, 'Chart.yaml');
    for (const name of ['values.yaml', 'Chart.lock']) await readYaml(pkg, tree, name);
    if (!chart) return undefined;
    checkChart(pkg, chart);
    const dependencies = await checkDependencies(pkg, tree, (await readYaml(pkg, tree, 'requirements.yaml')) ?? chart);
    const templates = tree.paths.filter((path) => path.startsWith('templates/'));
    for (const path of templates.filter((name) => !/\.(?:ya?ml|tpl|txt)$/.test(name)))
      flag(pkg, 'helm/template-extension', 'Helm renders this file as a template, whatever it is.', {
        entry: tree.get(path)?.path,
      });
    if (templates.length + dependencies.length === 0 && !tree.some(/^(?:crds|charts)\//))
      flag(pkg, 'helm/empty', 'The chart has neither templates nor dependencies, so it installs nothing.');

    const { name, version, description, apiVersion = 'v1', appVersion, type = 'application' } = chart.fields;
    return {
      identity:
        scalarText(name) && scalarText(version)
          ? { ecosystem: 'helm', name: scalarText(name), version: scalarText(version), versionAt: chart.at('version') }
          : undefined,
      origin: { entry: chart.entry.path, fileName: 'Chart.yaml', namePointer: ['name'], name: textOf(name) },
      details: {
        description,
        api_version: apiVersion,
        app_version: appVersion,
        type,
        templates: templates.length,
        dependencies: dependencies.map((item) => ({ name: item.name, version: item.version })),
      },
    };
  },
};
