import type { Rule } from '../../../../rules/rule.js';
import { msg, quote, quoteSome } from '../../../../text/message.js';
import { comparableVersion, normalName } from '../../names.js';
import type { Wheel } from '../dist-info.js';
import { isForNewerMacOS, isForNoMac, isTakenByPyPI } from '../platforms.js';

function hasOnlyUnusableTags({ name }: Wheel): boolean {
  return name?.platforms.every(isForNoMac) ?? false;
}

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
      (platform) => platform.startsWith('linux_') && !isTakenByPyPI(platform),
    );
    if (refused.length > 0)
      report(msg`The platform tag is ${quoteSome(refused)}.`, { severity: isForUpload ? undefined : 'note' });
  },
};

export const wheelUnusableTag: Rule<Wheel> = {
  id: 'wheel/unusable-tag',
  class: 'schema_error',
  level: 'error',
  summary:
    'The wheel has only macOS tags that no Mac asks for: arm64 below macOS 11, or macOS 11 and later with a minor other than 0.',
  why: 'No installer picks the wheel, so users build from the sdist or get nothing.',
  example: 'No Mac accepts the platform tag "macosx_11_3_arm64".',
  fix: 'Set MACOSX_DEPLOYMENT_TARGET to 11.0, or another version that ends in .0.',
  check(wheel, report): void {
    if (hasOnlyUnusableTags(wheel))
      report(msg`No Mac accepts the platform tag ${quoteSome(wheel.name?.platforms ?? [])}.`);
  },
};

export const wheelUnlistedPlatform: Rule<Wheel> = {
  id: 'wheel/unlisted-platform',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary:
    "A platform tag is not on PyPI's list. A macOS that may be newer than packgate's copy of the list is a warning.",
  why: 'The upload fails with HTTP 400.',
  example: 'The platform tag "freebsd_14_0_amd64" is not on PyPI\'s list.',
  fix: 'Leave the wheel out of the upload, or change the tag with `wheel tags`.',
  check(wheel, report): void {
    const unlisted = (wheel.name?.platforms ?? []).filter((tag) => !isTakenByPyPI(tag) && !tag.startsWith('linux_'));
    if (unlisted.length === 0 || hasOnlyUnusableTags(wheel)) return;
    const isUnsure = unlisted.every(isForNewerMacOS);
    report(
      msg`The platform tag ${quoteSome(unlisted)} is not on ${isUnsure ? "packgate's copy of " : ''}PyPI's list.`,
      { severity: isUnsure ? 'warning' : undefined },
    );
  },
};

export const wheelDistInfoName: Rule<Wheel> = {
  id: 'wheel/dist-info-name',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The `.dist-info` folder spells the name or the version otherwise than the file name does.',
  why: 'PyPI looks for the folder under the exact name, and refuses the wheel.',
  example: 'The folder is "Demo-1.0.0.dist-info"; PyPI looks for "demo-1.0.0.dist-info".',
  fix: 'Upgrade the build backend, and do not rename the wheel.',
  check({ name, distInfo, distribution }, report): void {
    const [inFolder] = distribution?.otherIdentities ?? [];
    if (!name || !inFolder) return;
    const expected = `${name.project}-${name.version}.dist-info`;
    // Another name or version altogether is a finding of its own.
    const isSame =
      normalName(inFolder.name) === normalName(name.project) &&
      comparableVersion(inFolder.version) === comparableVersion(name.version);
    if (isSame && distInfo !== expected)
      report(msg`The folder is ${quote(distInfo)}; PyPI looks for ${quote(expected)}.`);
  },
};
