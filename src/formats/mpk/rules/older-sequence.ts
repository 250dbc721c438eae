import type { FaultSink } from '../../../faults/fault.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import type { Package } from '../../../package/package.js';
import type { ModelPack } from '../descriptions.js';
import { readJson, toSequence } from '../descriptions.js';
import { isSequence } from '../files.js';
import * as stageRules from './stages.js';

export const mpkOlderSequence: RuleInfo = {
  id: 'mpk/older-sequence',
  class: 'schema_error',
  level: 'warning',
  summary: 'Beside a contract file, `pipeline_sequence.json` has a fault.',
  why: 'The current loader does not read the file, but older ones do, and refuse the pack.',
  example: 'pipeline_sequence.json:1: pipeline_sequence.json is not valid JSON: close brace expected.',
  fix: 'Correct the file, or leave it out if only current loaders will get the pack.',
};

/** Runs the first generation's rules on the sequence of a second-generation pack, and reports what they find as one rule. */
export async function checkOlderSequences(pack: ModelPack, pkg: Package, log: FaultSink): Promise<void> {
  const lowered: FaultSink = {
    report: (rule, message, details) =>
      log.report(mpkOlderSequence, message, {
        ...details,
        subject: `${rule.id} ${details?.subject ?? ''}`,
        blocksRules: false,
      }),
  };
  for (const entry of pack.jsonFiles.filter(isSequence)) {
    const manifest = await readJson(pkg, lowered, entry, true);
    const model = { ...pack, sequences: manifest ? [toSequence(manifest)] : [] };
    for (const rule of Object.values(stageRules))
      rule.check?.(model, (message, details) => lowered.report(rule, message, details), pkg);
  }
}
