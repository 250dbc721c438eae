import type { Rule } from '../../../rules/rule.js';
import type { ModelPack } from '../descriptions.js';
import { isSequence, SEQUENCE_FILE } from '../files.js';

export const mpkEmpty: Rule = {
  id: 'mpk/empty',
  class: 'invalid_archive',
  level: 'error',
  summary: 'The archive has no entries.',
  why: 'The loader refuses the pack.',
  example: 'The archive has no entries.',
  fix: 'Pack the whole output of the model compiler.',
  checkPackage({ entries }, report): void {
    if (entries.length === 0) report('The archive has no entries.');
  },
};

export const mpkNoBinary: Rule<ModelPack> = {
  id: 'mpk/no-binary',
  class: 'invalid_archive',
  level: 'error',
  summary: 'The pack has no `.elf` or `.so` file.',
  why: 'There is no model to run, and the loader refuses the pack.',
  example: 'The pack has no .elf or .so file.',
  fix: 'Pack the whole output of the model compiler.',
  check({ binaries }, report, { entries }): void {
    if (entries.length > 0 && binaries.length === 0) report('The pack has no .elf or .so file.');
  },
};

export const mpkNoStageConfig: Rule<ModelPack> = {
  id: 'mpk/no-stage-config',
  class: 'schema_error',
  level: 'error',
  summary: '`pipeline_sequence.json` is the only JSON file.',
  why: 'The loader refuses the pack.',
  example: 'The pack has no JSON file besides pipeline_sequence.json.',
  fix: 'Add the config file of each stage.',
  check({ jsonFiles }, report): void {
    if (jsonFiles.length > 0 && jsonFiles.every(isSequence))
      report(`The pack has no JSON file besides ${SEQUENCE_FILE}.`);
  },
};
