import type { Change } from '../../package/change.js';
import { baseLabel, removedDeclarations } from '../../package/change.js';
import type { DeclarationKind } from '../../report/changes.js';
import { msg, quote } from '../../text/message.js';
import type { ReportFault, Rule } from '../rule.js';

const ANNOUNCE = 'Bring it back, or release this as a breaking change and say so.';

/** Reports each declaration of a kind that the earlier release had, and that `stillHas` does not find in another form. */
export function reportGone(
  change: Change,
  kind: DeclarationKind,
  noun: string,
  report: ReportFault,
  stillHas: (name: string) => boolean = () => false,
): void {
  for (const { name } of removedDeclarations(change, kind)) {
    if (stillHas(name)) continue;
    report(msg`The ${noun} ${quote(name)} is gone; ${baseLabel(change)} has it.`, {
      entry: change.manifest,
      subject: name,
      sharesCause: true,
    });
  }
}

export const changeCommandGone: Rule = {
  id: 'change/command-gone',
  class: 'schema_error',
  level: 'warning',
  summary: 'A command that the base installs is no longer there.',
  why: 'Scripts that call it fail with "command not found".',
  example: 'package/package.json: The command "demo" is gone; version "0.9.0" has it.',
  fix: ANNOUNCE,
  checkChange: (change, report): void => reportGone(change, 'command', 'command', report),
};

export const changeEntryPointGone: Rule = {
  id: 'change/entry-point-gone',
  class: 'schema_error',
  level: 'warning',
  summary: "A wheel's plug-in, a jar's service or an extension's entry point is no longer there.",
  why: 'The program that looks for it finds nothing, and most often says nothing.',
  example: 'demo-1.0.0.dist-info/METADATA: The entry point "pytest11: demo" is gone; the base has it.',
  fix: ANNOUNCE,
  checkChange(change, report): void {
    // Subpaths have a rule of their own.
    reportGone(change, 'entry_point', 'entry point', report, (name) => name.startsWith('.'));
  },
};

export const changeFeatureGone: Rule = {
  id: 'change/feature-gone',
  class: 'schema_error',
  level: 'warning',
  summary: 'A Cargo feature is no longer there, or an optional dependency that was one.',
  why: 'Cargo holds back every project that turns it on, or fails to resolve it.',
  example: 'demo-1.0.0/Cargo.toml: The feature "std" is gone; the base has it.',
  fix: 'Keep the feature, as an empty list if need be, until the next breaking release.',
  checkChange(change, report): void {
    // Cargo's own advice is to keep such features out of the promise.
    reportGone(change, 'feature', 'feature', report, (name) =>
      /^_|unstable|nightly|experimental|internal|^rustc-dep-of-std$/.test(name),
    );
  },
};
