import { findNewerTomlSyntax } from '../../../../documents/toml-positions.js';
import { resolveInside } from '../../../../package/paths.js';
import type { Rule } from '../../../../rules/rule.js';
import { globMatcher } from '../../../../text/globs.js';
import { fieldName, msg, quote } from '../../../../text/message.js';
import type { Pointer } from '../../../../text/pointer.js';
import { listOf, textOf, textsOf } from '../../../../util/fields.js';
import { inclusionFix } from '../../backends.js';
import { comparableVersion, normalName } from '../../names.js';
import { parseRequirement } from '../../requirements.js';
import type { Sdist } from '../pkg-info.js';

const NAMED_FILES: Pointer[] = [
  ['project', 'readme'],
  ['project', 'readme', 'file'],
  ['project', 'license', 'file'],
];

export const sdistNoBuildFile: Rule<Sdist> = {
  id: 'sdist/no-build-file',
  class: 'schema_error',
  level: 'error',
  summary: 'Neither `pyproject.toml` nor `setup.py` is packed.',
  why: 'pip refuses it as "not a Python project".',
  example: 'The sdist has neither pyproject.toml nor setup.py, so it cannot be built.',
  fix: "Correct the build backend's list of packages and files.",
  check({ tree }, report): void {
    if (!tree.has('pyproject.toml') && !tree.has('setup.py'))
      report('The sdist has neither pyproject.toml nor setup.py, so it cannot be built.');
  },
};

export const sdistMissingFile: Rule<Sdist> = {
  id: 'sdist/missing-file',
  class: 'schema_error',
  level: 'error',
  summary: 'The readme or licence file that `pyproject.toml` names is not packed. Under setuptools this is a warning.',
  why: 'Most build backends fail on it, so the sdist cannot be installed.',
  example: 'demo-1.0.0/pyproject.toml:5: project.readme names "README.md", which is not in the sdist.',
  fix: 'Include the file, or correct the path.',
  check({ tree, project, backend }, report): void {
    for (const pointer of NAMED_FILES) {
      const path = textOf(project?.get(...pointer));
      if (path === '' || tree.has(resolveInside(path) ?? path)) continue;
      report(msg`${fieldName(pointer)} names ${quote(path)}, which is not in the sdist${tree.caseNote(path)}.`, {
        ...project?.at(...pointer),
        severity: backend.startsWith('setuptools') ? 'warning' : 'error',
        fix: inclusionFix(backend, 'sdist'),
      });
    }
  },
};

/** The others build without the file. */
const STOPS_AT_NO_LICENSE = /^(?:flit|poetry|pdm|uv)/;
const MAX_PATTERNS = 100;

export const sdistLicensePattern: Rule<Sdist> = {
  id: 'sdist/license-pattern',
  class: 'schema_error',
  level: 'error',
  summary:
    'A pattern in `license-files` matches no packed file. Under a backend that builds all the same, this is a warning.',
  why: 'flit, Poetry, PDM and uv stop at it, so the sdist cannot be installed.',
  example: 'demo-1.0.0/pyproject.toml:6: The pattern "NOTICE" in license-files matches no file of the sdist.',
  fix: 'Include the file, or remove the pattern.',
  check({ tree, project, backend }, report): void {
    for (const [index, pattern] of textsOf(project?.get('project', 'license-files')).slice(0, MAX_PATTERNS).entries()) {
      if (pattern.length > 200 || tree.has(pattern) || tree.paths.some(globMatcher([pattern]))) continue;
      report(msg`The pattern ${quote(pattern)} in license-files matches no file of the sdist.`, {
        ...project?.at('project', 'license-files', index),
        severity: STOPS_AT_NO_LICENSE.test(backend) ? undefined : 'warning',
      });
    }
  },
};

export const sdistProjectFile: Rule<Sdist> = {
  id: 'sdist/project-file',
  class: 'schema_error',
  level: 'error',
  summary:
    '`pyproject.toml` has a `[build-system]` without a valid `requires`, another name or version than `PKG-INFO`, or syntax of TOML 1.1.',
  why: 'pip cannot build the sdist, or discards what it builds.',
  example: 'demo-1.0.0/pyproject.toml:3: project.version is "1.0.1", but PKG-INFO says "1.0.0".',
  fix: 'Correct pyproject.toml, and build the sdist again.',
  check({ project, distribution }, report): void {
    if (!project) return;
    const requires = project.get('build-system', 'requires');
    if (project.get('build-system') !== undefined && !Array.isArray(requires))
      report(
        msg`build-system.requires is ${quote(requires)}; expected a list of requirements.`,
        project.at('build-system', 'requires'),
      );
    for (const [index, item] of listOf(requires).entries())
      if (!parseRequirement(textOf(item)))
        report(
          msg`build-system.requires has ${quote(item)}, which is not a valid requirement.`,
          project.at('build-system', 'requires', index),
        );

    for (const [key, field, comparable] of [
      ['name', 'Name', normalName],
      ['version', 'Version', comparableVersion],
    ] as const) {
      const [written, declared] = [textOf(project.get('project', key)), distribution?.metadata.value(field)];
      // setuptools can add a tag, such as .dev1, to the version of a build.
      const isTagged =
        key === 'version' &&
        /^[.+]?(?:dev|post|\+|a|b|rc)/.test(declared?.startsWith(written) ? declared.slice(written.length) : '');
      if (written && declared && comparable(written) !== comparable(declared) && !isTagged)
        report(
          msg`project.${key} is ${quote(written)}, but PKG-INFO says ${quote(declared)}.`,
          project.at('project', key),
        );
    }

    const position = findNewerTomlSyntax(project.text);
    if (position)
      report('This is TOML 1.1, which Python up to 3.14 cannot read.', {
        entry: project.entry.path,
        ...position,
        fix: 'Keep each inline table on one line, with no comma after its last item.',
      });
  },
};
