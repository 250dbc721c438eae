import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { MAX_FIELD_LENGTH } from '../../../util/fields.js';
import type { Distribution } from '../distribution.js';
import { isSpecifierSet, parseRequirement } from '../requirements.js';

export const pythonRequirement: Rule<Distribution> = {
  id: 'python/requirement',
  class: 'schema_error',
  level: 'error',
  summary: 'A `Requires-Dist` is not a requirement by PEP 508, even if it is behind an extra.',
  why: 'pip 24.1 and later skip the release, and PyPI refuses it.',
  example: 'demo-1.0.0.dist-info/METADATA:6: Requires-Dist is "a>=5.1.*", which is not a valid requirement.',
  fix: 'Write it as in `a>=1.0,<2; python_version < "3.12"`. Only `==` and `!=` take `.*` or a `+local` part, and a value in a marker needs quotes.',
  check({ metadata }, report): void {
    for (const { value, characters, location } of metadata.all('Requires-Dist')) {
      if (characters > MAX_FIELD_LENGTH || !parseRequirement(value))
        report(msg`Requires-Dist is ${quote(value)}, which is not a valid requirement.`, {
          ...location,
          subject: value,
        });
    }
  },
};

export const pythonRequiresPython: Rule<Distribution> = {
  id: 'python/requires-python',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: '`Requires-Python` is not a set of version specifiers.',
  why: 'PyPI refuses the upload. pip ignores the field, and installs the package on any Python.',
  example: 'demo-1.0.0.dist-info/METADATA:6: Requires-Python is "3.9"; expected specifiers such as ">=3.9".',
  fix: 'Correct `requires-python` in pyproject.toml, or `python_requires` in setup.py.',
  check({ metadata }, report): void {
    const value = metadata.value('Requires-Python');
    if (!isSpecifierSet(value))
      report(
        msg`Requires-Python is ${quote(value)}; expected specifiers such as ">=3.9".`,
        metadata.at('Requires-Python'),
      );
  },
};

export const pythonHeadersCutShort: Rule<Distribution> = {
  id: 'python/headers-cut-short',
  class: 'schema_error',
  level: 'warning',
  summary: 'A line that is no field ends the metadata early.',
  why: 'Installers take all that follows for the description, so dependencies are silently lost.',
  example: 'demo-1.0.0.dist-info/METADATA:7: The line is no field, so all fields after it are lost.',
  fix: 'A value on the line before has a line break. Put it on one line, or upgrade the build backend.',
  check({ metadata: { strayLine, entry } }, report): void {
    if (strayLine !== undefined)
      report('The line is no field, so all fields after it are lost.', { entry: entry.path, line: strayLine });
  },
};
