import { declareRules, error, warning } from '../../model/rule.js';

const UPDATE = 'Run `helm dependency update` before `helm package`.';

export const { rules, flag } = declareRules({
  'helm/layout': error(
    'schema_error',
    "A file lies outside the chart's folder, or `Chart.yaml` is absent.",
    'Write the chart with `helm package`.',
  ),
  'helm/chart': error(
    'schema_error',
    "The chart's name, version or type is missing or not valid.",
    'Give Chart.yaml a name without slashes, a SemVer version, and the type application or library.',
  ),
  'helm/api-version': error(
    'unsupported_version',
    '`apiVersion` is not v1 or v2. An absent one, or v3, is a warning.',
    'Set `apiVersion: v2`.',
  ),
  'helm/missing-dependency': error('schema_error', 'A dependency has no subchart in `charts/`.', UPDATE),
  'helm/duplicate-dependency': error(
    'schema_error',
    'Two dependencies have the same name or alias.',
    'Give one of them an alias.',
  ),
  'helm/bad-subchart': error('invalid_archive', 'A packed subchart cannot be read.', UPDATE),
  'helm/loose-version': warning(
    'schema_error',
    'The version is not strict SemVer, or `version` or `appVersion` is not a YAML string.',
    'Write MAJOR.MINOR.PATCH, and put the value in quotes.',
  ),
  'helm/undeclared-subchart': warning(
    'schema_error',
    'A subchart is not among the dependencies.',
    'Declare it in Chart.yaml, or remove it from charts/.',
  ),
  'helm/template-extension': warning(
    'schema_error',
    'A template does not end in `.yaml`, `.yml`, `.tpl` or `.txt`.',
    'Rename it, or move it out of templates/.',
  ),
  'helm/maintainer': warning('schema_error', 'A maintainer has no name.', 'Add the name.'),
  'helm/empty': warning('schema_error', 'The chart has neither templates nor dependencies.', 'Check .helmignore.'),
});
