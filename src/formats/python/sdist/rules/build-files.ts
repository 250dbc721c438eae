import { resolveInside } from '../../../../package/paths.js';
import type { Rule } from '../../../../rules/rule.js';
import { fieldName, msg, quote } from '../../../../text/message.js';
import type { Pointer } from '../../../../text/pointer.js';
import { textOf } from '../../../../util/fields.js';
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
      });
    }
  },
};
