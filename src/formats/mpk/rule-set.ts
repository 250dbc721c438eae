import type { Description } from '../../package/description.js';
import { duplicateRules } from '../../rules/archive/duplicates.js';
import { archiveSpecialFile } from '../../rules/archive/special-files.js';
import { linkNotAllowed } from '../../rules/link/not-allowed.js';
import type { Rule, RuleSet } from '../../rules/rule.js';
import { fieldsOf, listOf, scalarText } from '../../util/fields.js';
import { type ModelPack, parseFirstGeneration, parseSecondGeneration } from './descriptions.js';
import * as rules from './rules/index.js';
import { mpkNoStageConfig } from './rules/inventory.js';
import { generationRules } from './rules/names.js';
import { checkOlderSequences, mpkOlderSequence } from './rules/older-sequence.js';
import { loaderPathRules } from './rules/paths.js';

const SHARED_RULES: Rule<ModelPack>[] = [
  ...Object.values(rules),
  ...loaderPathRules(),
  ...duplicateRules({ directoriesCount: true }),
  linkNotAllowed,
  archiveSpecialFile,
];

function describeFirst({ sequences, binaries }: ModelPack): Description {
  const stages = (sequences.at(-1)?.ordered ?? []).map(({ fields }) => {
    const { sequence_id, name, kernel, processor, pluginId, configPath, input } = fields;
    return { sequence_id, name, kernel, processor, pluginId, configPath, input };
  });
  return { details: { stages, binaries } };
}

function describeSecond({ contract, binaries }: ModelPack): Description {
  const { plugins, name, model_sdk_version } = contract?.fields ?? {};
  const stages = listOf(plugins)
    .map(fieldsOf)
    .map((plugin) => ({
      sequence: plugin.sequence,
      name: plugin.name,
      processor: plugin.processor,
      kernel: fieldsOf(plugin.config_params).kernel,
    }));
  stages.sort((a, b) => Number(scalarText(a.sequence)) - Number(scalarText(b.sequence)) || 0);
  return { details: { contract: contract?.entry.path, name, model_sdk_version, stages, binaries } };
}

export const FIRST_GENERATION: RuleSet<ModelPack> = {
  parse: parseFirstGeneration,
  describe: describeFirst,
  rules: [
    ...SHARED_RULES,
    mpkNoStageConfig,
    ...generationRules({ extensions: ['.tar.gz', '.tgz', '.mpk', '.tar'], skipsOtherFiles: false }),
  ],
};

export const SECOND_GENERATION: RuleSet<ModelPack> = {
  async parse(pkg, log): Promise<ModelPack> {
    const pack = await parseSecondGeneration(pkg, log);
    await checkOlderSequences(pack, pkg, log);
    return pack;
  },
  describe: describeSecond,
  rules: [...SHARED_RULES, mpkOlderSequence, ...generationRules({ extensions: ['.tar.gz'], skipsOtherFiles: true })],
};
