import type { Manifest } from '../../../package/manifest.js';
import { leavesRoot } from '../../../package/paths.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { repeatsIn } from '../../../util/collections.js';
import { textOf } from '../../../util/fields.js';
import type { ModelPack, Sequence, Stage } from '../descriptions.js';
import validateSequence from '../sequence.schema.json?validator';

const KERNELS = [
  'preproc',
  'quanttess',
  'infer',
  'mla',
  'detessdequant',
  'boxdecode',
  'quant',
  'tess',
  'tessellate',
  'cast',
  'detessellate',
  'dequantize',
  'buffer_concat',
];

function* stagesOf({ sequences }: ModelPack): Generator<Stage & { manifest: Manifest }> {
  for (const { manifest, stages } of sequences) for (const stage of stages) yield { ...stage, manifest };
}

function checkInputs({ manifest, ordered }: Sequence, report: ReportFault): void {
  const names = new Set(ordered.map(({ fields }) => fields.name));
  const earlier = new Set<unknown>(['decoder']);
  const causeFor = (source: unknown, reader: unknown): string => {
    if (source === reader) return 'which is itself';
    return names.has(source) ? 'which runs later' : 'which is no stage';
  };
  for (const {
    fields: { name, input },
    pointer,
  } of ordered) {
    for (const source of [input].flat().filter((item) => textOf(item) && !earlier.has(item))) {
      const details = { ...manifest.at(...pointer, 'input'), subject: textOf(source) };
      report(msg`The stage ${quote(name)} reads from ${quote(source)}, ${causeFor(source, name)}.`, details);
    }
    earlier.add(name);
  }
}

export const mpkSequence: Rule<ModelPack> = {
  id: 'mpk/sequence',
  class: 'schema_error',
  level: 'error',
  summary: '`pipeline_sequence.json` or one of its stages lacks a field, or has a wrong one.',
  why: 'The loader refuses the pack.',
  example: 'pipeline_sequence.json:6: sequence_id is written 2.0; expected an integer literal.',
  fix: 'Give each stage a sequence_id, name, pluginId, configPath, processor and kernel.',
  check(pack, report): void {
    for (const { manifest } of pack.sequences)
      for (const { message, details } of manifest.schemaFaults(validateSequence)) report(message, details);
    for (const { manifest, fields, pointer } of stagesOf(pack)) {
      // The loader tells 1 from 1.0, which JSON.parse does not.
      const literal = Number.isInteger(fields.sequence_id)
        ? manifest.document.sourceOf?.([...pointer, 'sequence_id'])
        : undefined;
      if (literal && !/^-?\d+$/.test(literal))
        report(
          `sequence_id is written ${literal}; expected an integer literal.`,
          manifest.at(...pointer, 'sequence_id'),
        );
    }
  },
};

export const mpkDuplicateStage: Rule<ModelPack> = {
  id: 'mpk/duplicate-stage',
  class: 'schema_error',
  level: 'error',
  summary: 'Two stages have the same name.',
  why: 'Inputs refer to stages by name, and the loader refuses the pack.',
  example: 'pipeline_sequence.json:15: An earlier stage is also named "a".',
  fix: 'Rename one, and update the inputs that refer to it.',
  check({ sequences }, report): void {
    for (const { manifest, stages } of sequences) {
      for (const index of repeatsIn(stages, (stage) => textOf(stage.fields.name) || stage)) {
        const { fields, pointer } = stages[index] as Stage;
        report(msg`An earlier stage is also named ${quote(fields.name)}.`, manifest.at(...pointer, 'name'));
      }
    }
  },
};

export const mpkConfigPath: Rule<ModelPack> = {
  id: 'mpk/config-path',
  class: 'schema_error',
  level: 'error',
  summary: "A stage's `configPath` is absolute or has a `..` segment.",
  why: 'The stage would read a file of the device in place of one of the pack, and the loader refuses it.',
  example: 'pipeline_sequence.json:9: configPath is "..\\a.json", which leaves the pack.',
  fix: 'Name the config file relative to the pack.',
  check(pack, report): void {
    for (const { manifest, fields, pointer } of stagesOf(pack)) {
      if (leavesRoot(textOf(fields.configPath)))
        report(
          msg`configPath is ${quote(fields.configPath)}, which leaves the pack.`,
          manifest.at(...pointer, 'configPath'),
        );
    }
  },
};

export const mpkKernel: Rule<ModelPack> = {
  id: 'mpk/kernel',
  class: 'schema_error',
  level: 'error',
  summary: "A stage's kernel is not one that the runtime has.",
  why: 'The loader refuses the pack.',
  example:
    'pipeline_sequence.json:11: The kernel is "sort"; expected one of preproc, quanttess, infer, mla, detessdequant, boxdecode, quant, tess, tessellate, cast, detessellate, dequantize, buffer_concat.',
  fix: 'Use one of the listed kernels.',
  check(pack, report): void {
    for (const { manifest, fields, pointer } of stagesOf(pack)) {
      // The loader lowers ASCII letters only.
      const kernel = textOf(fields.kernel).replace(/[A-Z]/g, (letter) => letter.toLowerCase());
      if (kernel !== '' && !KERNELS.includes(kernel))
        report(
          msg`The kernel is ${quote(fields.kernel)}; expected one of ${KERNELS.join(', ')}.`,
          manifest.at(...pointer, 'kernel'),
        );
    }
  },
};

export const mpkStageInput: Rule<ModelPack> = {
  id: 'mpk/stage-input',
  class: 'schema_error',
  level: 'error',
  summary: "A stage's input is neither `decoder` nor an earlier stage.",
  why: 'The stage would wait for data that never comes, and the loader refuses the pack.',
  example: 'pipeline_sequence.json:20: The stage "b" reads from "a", which runs later.',
  fix: 'Correct the name, or give the producing stage a lower sequence_id.',
  check({ sequences }, report): void {
    for (const sequence of sequences) checkInputs(sequence, report);
  },
};
