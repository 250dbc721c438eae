import type { Rule } from '../../../../rules/rule.js';
import { msg, quote, quoteSome } from '../../../../text/message.js';
import type { Wheel } from '../dist-info.js';

export const wheelWheelVersion: Rule<Wheel> = {
  id: 'wheel/wheel-version',
  class: 'unsupported_version',
  level: 'error',
  summary: '`Wheel-Version` is missing, has no minor, or has a major above 1. A newer minor is a warning.',
  why: 'pip refuses a major version that it does not know, and warns of a newer minor.',
  example: 'demo-1.0.0.dist-info/WHEEL:1: Wheel-Version is "2.0"; installers know 1.0.',
  fix: 'Build with a backend that writes Wheel-Version 1.0.',
  check({ wheelFile }, report): void {
    const version = wheelFile?.value('Wheel-Version') ?? '';
    if (!wheelFile || version === '1.0') return;
    report(msg`Wheel-Version is ${version ? quote(version) : 'missing'}; installers know 1.0.`, {
      ...wheelFile.at('Wheel-Version'),
      severity: /^1\.\d+$/.test(version) ? 'warning' : 'error',
    });
  },
};

export const wheelTagMismatch: Rule<Wheel> = {
  id: 'wheel/tag-mismatch',
  class: 'schema_error',
  level: 'warning',
  summary: 'The `Tag` lines differ from the file name.',
  why: 'The file was renamed, and may not run where its name says.',
  example: 'demo-1.0.0.dist-info/WHEEL:1: The Tag lines give nothing, but the file name gives "py3-none-any".',
  fix: 'Change tags with `wheel tags`, not by renaming.',
  check({ wheelFile, name }, report, { fileName }): void {
    if (!wheelFile || !name) return;
    const tags = [...new Set(wheelFile.all('Tag').map(({ value }) => value))].sort();
    // Some tools write one line in the compressed form of the file name.
    const isCompressedForm = tags.length === 1 && fileName.endsWith(`-${tags[0]}.whl`);
    if (tags.join() === name.tags.join() || isCompressedForm) return;
    const given = tags.length > 0 ? quoteSome(tags) : 'nothing';
    report(msg`The Tag lines give ${given}, but the file name gives ${quoteSome(name.tags)}.`, wheelFile.at('Tag'));
  },
};
