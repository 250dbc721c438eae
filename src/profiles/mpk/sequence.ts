import type { FaultLog, Pointer } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { type Fields, fieldsOf, listOf, repeatsIn, textOf } from '../../model/values.js';
import type { Manifest } from '../../rules/manifest.js';
import { leavesRoot } from '../../rules/paths.js';
import { flag } from './rules.js';
import validateSequence from './sequence.schema.json?validator';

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
const SEQUENCE: Pointer = ['pipelines', 0, 'sequence'];

interface Stage {
  fields: Fields;
  pointer: Pointer;
}

function checkStage(log: FaultLog, manifest: Manifest, { fields, pointer }: Stage): void {
  const { sequence_id: id, configPath, kernel } = fields;
  const literal = Number.isInteger(id) ? manifest.document.sourceOf?.([...pointer, 'sequence_id']) : undefined;
  if (literal && !/^-?\d+$/.test(literal))
    flag(
      log,
      'mpk/sequence',
      `sequence_id is written ${literal}; expected an integer literal.`,
      manifest.at(...pointer, 'sequence_id'),
    );
  if (leavesRoot(textOf(configPath)))
    flag(
      log,
      'mpk/config-path',
      `configPath is ${quote(configPath)}, which leaves the pack.`,
      manifest.at(...pointer, 'configPath'),
    );
  if (textOf(kernel) && !KERNELS.includes(textOf(kernel).replace(/[A-Z]/g, (letter) => letter.toLowerCase()))) {
    flag(
      log,
      'mpk/kernel',
      `The kernel is ${quote(kernel)}; expected one of ${KERNELS.join(', ')}.`,
      manifest.at(...pointer, 'kernel'),
    );
  }
}

function checkInputs(log: FaultLog, manifest: Manifest, ordered: readonly Stage[]): void {
  const names = new Set(ordered.map(({ fields }) => fields.name));
  const earlier = new Set<unknown>(['decoder']);
  for (const {
    fields: { name, input },
    pointer,
  } of ordered) {
    for (const source of [input].flat().filter((item) => textOf(item) && !earlier.has(item))) {
      const cause = source === name ? 'which is itself' : names.has(source) ? 'which runs later' : 'which is no stage';
      flag(log, 'mpk/stage-input', `The stage ${quote(name)} reads from ${quote(source)}, ${cause}.`, {
        ...manifest.at(...pointer, 'input'),
        subject: textOf(source),
      });
    }
    earlier.add(name);
  }
}

/** Checks the first pipeline, and gives its stages in the order in which they run. */
export function checkSequence(log: FaultLog, manifest: Manifest): Fields[] {
  manifest.validate(validateSequence, (message, where) => flag(log, 'mpk/sequence', message, where));
  const stages = listOf(manifest.get(...SEQUENCE)).map((stage, index) => ({
    fields: fieldsOf(stage),
    pointer: [...SEQUENCE, index],
  }));
  for (const stage of stages) checkStage(log, manifest, stage);
  for (const index of repeatsIn(stages, (stage) => textOf(stage.fields.name) || stage)) {
    flag(
      log,
      'mpk/duplicate-stage',
      `An earlier stage is also named ${quote(stages[index]?.fields.name)}.`,
      manifest.at(...SEQUENCE, index, 'name'),
    );
  }
  // Without every id there is no order to check the inputs against.
  if (!stages.every(({ fields }) => typeof fields.sequence_id === 'number')) return [];
  const ordered = stages.toSorted((a, b) => Number(a.fields.sequence_id) - Number(b.fields.sequence_id));
  checkInputs(log, manifest, ordered);
  return ordered.map(({ fields: { sequence_id, name, kernel, processor, pluginId, configPath, input } }) => ({
    sequence_id,
    name,
    kernel,
    processor,
    pluginId,
    configPath,
    input,
  }));
}
