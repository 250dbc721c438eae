import { baseLabel, placeOfDeclaration } from '../../package/change.js';
import { msg, quote } from '../../text/message.js';
import { compareVersions } from '../../text/version-order.js';
import type { Rule } from '../rule.js';

const BOUND = /(<=?|!=|)[\s>=^~v]{0,9}(\d{1,9}(?:\.\d{1,9}){0,3})[\w.*+-]*/g;

/** The oldest version that a range of npm, pip or Helm allows, or that a bare number names. */
function lowestOf(range: string): string {
  const lowestOfEach = range.split('||').map((choice) => {
    const withoutUpperEnd = choice.replace(/ - .*/s, '');
    const bounds = [...withoutUpperEnd.matchAll(BOUND)].flatMap(([, excludes, version = '']) =>
      excludes ? [] : version,
    );
    return bounds.sort(compareVersions).at(-1) ?? '0';
  });
  return lowestOfEach.sort(compareVersions)[0] ?? '0';
}

export const changeRuntimeRaised: Rule = {
  id: 'change/runtime-raised',
  class: 'unsupported_version',
  level: 'warning',
  summary:
    'The package needs a newer runtime than the base: Java by its classes, glibc, `engines`, `Requires-Python`, `rust-version`.',
  why: 'Users on the older one cannot install or load it. For Java and glibc, a newer build machine is the usual cause.',
  example: 'package/package.json:7: The package needs "node >=22"; version "0.9.0" needs ">=18".',
  fix: 'Build for the older runtime, or say in the release notes that it is dropped.',
  checkChange(change, report): void {
    for (const runtime of change.declarations) {
      const { kind, name, old, new: now } = runtime;
      // A range that names no version, or none at all, promised nothing.
      if (kind !== 'runtime' || !old || !now || !/\d/.test(old)) continue;
      if (compareVersions(lowestOf(now), lowestOf(old)) > 0)
        report(msg`The package needs ${quote(`${name} ${now}`)}; ${baseLabel(change)} needs ${quote(old)}.`, {
          ...placeOfDeclaration(change, runtime),
          subject: `${name} ${now}`,
        });
    }
  },
};
