import type { Rule } from '../../../../rules/rule.js';
import { msg, quote, quoteSome } from '../../../../text/message.js';
import { normalName } from '../../names.js';
import type { Wheel } from '../dist-info.js';

const UPLOADABLE_LINUX = ['linux_armv6l', 'linux_armv7l'];

export const wheelFileName: Rule<Wheel> = {
  id: 'wheel/file-name',
  class: 'schema_error',
  level: 'error',
  summary: 'The file name is not `name-version[-build]-python-abi-platform.whl`.',
  why: 'pip reads the project and the platform from the name, and refuses a file that has another form.',
  example:
    'The file is named "demo.whl"; installers expect name-version[-build]-python-abi-platform.whl, with .whl in lower case.',
  fix: 'Build it again with `python -m build`, and do not edit or rename the result.',
  check({ name }, report, { fileName }): void {
    if (!name)
      report(
        msg`The file is named ${quote(fileName)}; installers expect name-version[-build]-python-abi-platform.whl, with .whl in lower case.`,
      );
  },
};

export const wheelUnnormalisedName: Rule<Wheel> = {
  id: 'wheel/unnormalised-name',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: "The file name's project part is not lower case with underscores, which PyPI refuses.",
  why: 'The upload fails with HTTP 400.',
  example: 'The file name starts with "Demo"; PyPI expects "demo".',
  fix: 'Upgrade the build backend.',
  check({ name }, report): void {
    if (name && name.project !== normalName(name.project))
      report(msg`The file name starts with ${quote(name.project)}; PyPI expects ${quote(normalName(name.project))}.`);
  },
};

export const wheelPlatform: Rule<Wheel> = {
  id: 'wheel/platform',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The platform tag is `linux_*`, which PyPI refuses. For a wheel that `--pack` made, this is a note.',
  why: 'The tag does not say which C library the wheel needs, and the upload fails with HTTP 400.',
  example: 'The platform tag is "linux_x86_64".',
  fix: 'Make it a manylinux or musllinux wheel with `auditwheel repair`.',
  check({ name }, report, { isForUpload }): void {
    const refused = (name?.platforms ?? []).filter(
      (platform) => platform.startsWith('linux_') && !UPLOADABLE_LINUX.includes(platform),
    );
    if (refused.length > 0)
      report(msg`The platform tag is ${quoteSome(refused)}.`, { severity: isForUpload ? undefined : 'note' });
  },
};
