import type { Description } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { archiveCaseCollision } from '../../rules/archive/case-collision.js';
import { duplicateRules } from '../../rules/archive/duplicates.js';
import { REPRODUCIBLE_RULES } from '../../rules/index.js';
import { type Disorder, type Expectations, firstDisorder } from '../../rules/reproducible/expectations.js';
import { adaptRules, type RuleSet } from '../../rules/rule.js';
import { collate, PAYLOAD } from './manifest.js';
import { type Filepack, type FpkModel, parseFilepack } from './model.js';
import * as rules from './rules/index.js';

function describe({ manifest }: FpkModel, { sha256 }: Package): Description {
  const { artifact_name, format_version, file_count, total_bytes, payload_digest } = manifest?.fields ?? {};
  return {
    details: { artifact_name, format_version, digest: `sha256:${sha256}`, payload_digest, file_count, total_bytes },
  };
}

const AS_REFERENCE_PACKER: Expectations = {
  severity: 'warning',
  mtime: 0,
  modesOf: ({ type, mode }) => [type === 'file' ? 0o644 : mode],
  fixes: {
    order: 'Write the artifact with `packgate pack`: the format sorts as a dictionary does, and tar by bytes.',
    mode: 'Write the artifact with `packgate pack`, or use `tar --mode=644`.',
  },
  findDisorder(entries): Disorder | undefined {
    const payload = entries.filter(({ path }) => path.startsWith(PAYLOAD));
    return firstDisorder(payload, (a, b) => collate(a.path.slice(PAYLOAD.length), b.path.slice(PAYLOAD.length)));
  },
};

const FORMAT: RuleSet<FpkModel> = {
  parse: parseFilepack,
  describe,
  rules: [
    ...duplicateRules(),
    archiveCaseCollision,
    ...adaptRules<FpkModel, Filepack>(Object.values(rules), ({ filepack }) => filepack),
  ],
};
const REPRODUCIBLE: RuleSet<Expectations> = {
  parse: () => AS_REFERENCE_PACKER,
  parsesPartialReads: true,
  rules: REPRODUCIBLE_RULES,
};

export const FPK_RULE_SETS: readonly RuleSet[] = [FORMAT, REPRODUCIBLE];
