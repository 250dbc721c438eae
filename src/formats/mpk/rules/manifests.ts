import type { Manifest } from '../../../package/manifest.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import type { ModelPack } from '../descriptions.js';

/** The loader tells 1 from 1.0, which JSON.parse does not. */
function versionsOf({
  versionFiles,
}: ModelPack): { manifest: Manifest; value: unknown; literal: string; hasKnownType: boolean }[] {
  return versionFiles
    .filter(({ fields }) => fields.version !== undefined)
    .map((manifest) => {
      const value = manifest.fields.version;
      const literal = manifest.document.sourceOf?.(['version']) ?? '';
      return { manifest, value, literal, hasKnownType: typeof value === 'string' || /^-?\d+$/.test(literal) };
    });
}

export const mpkVersion: Rule<ModelPack> = {
  id: 'mpk/version',
  class: 'unsupported_version',
  level: 'error',
  summary: 'The manifest declares a version other than 1.',
  why: 'The loader refuses the pack.',
  example: 'manifest.json:1: version is 2; only 1 is supported.',
  fix: 'Set version to 1, or leave it out.',
  check(pack, report): void {
    for (const { manifest, value, literal, hasKnownType } of versionsOf(pack))
      if (hasKnownType && value !== '1' && literal !== '1')
        report(msg`version is ${quote(value)}; only 1 is supported.`, manifest.at('version'));
  },
};

export const mpkVersionType: Rule<ModelPack> = {
  id: 'mpk/version-type',
  class: 'schema_error',
  level: 'error',
  summary: "The manifest's version is neither an integer nor a string.",
  why: 'The loader refuses the pack.',
  example: 'mpk_manifest.json:1: version is 1.0; expected 1 or "1".',
  fix: 'Write 1 or "1".',
  check(pack, report): void {
    for (const { manifest, value, literal, hasKnownType } of versionsOf(pack))
      if (!hasKnownType)
        report(
          msg`version is ${typeof value === 'number' ? literal : quote(value)}; expected 1 or "1".`,
          manifest.at('version'),
        );
  },
};

export const mpkContract: Rule<ModelPack> = {
  id: 'mpk/contract',
  class: 'schema_error',
  level: 'error',
  summary: 'The contract file has no `plugins` array.',
  why: 'The loader finds no stages to run.',
  example: 'a_mpk.json:1: plugins is absent; expected a list.',
  fix: 'Pack the whole output of the model compiler.',
  check({ contract }, report): void {
    if (contract && !Array.isArray(contract.fields.plugins))
      report(msg`plugins is ${quote(contract.fields.plugins)}; expected a list.`, contract.at('plugins'));
  },
};
