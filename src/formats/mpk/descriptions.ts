import { type Entry, filesOf } from '../../archive/entry.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { Manifest } from '../../package/manifest.js';
import type { Package } from '../../package/package.js';
import { baseName } from '../../package/paths.js';
import { readManifest } from '../../rules/manifest/parsing.js';
import type { Pointer } from '../../text/pointer.js';
import { formatSizePair, MiB } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
import { type Fields, fieldsOf, listOf } from '../../util/fields.js';
import { compareBytes } from '../../util/strings.js';
import { extensionOf, isBinary, isContract, isSequence, SEQUENCE_FILE } from './files.js';
import { checkJsonValues } from './json-values.js';

export const mpkMissingDescription: RuleInfo = {
  id: 'mpk/missing-description',
  class: 'schema_error',
  level: 'error',
  summary: 'The pack has no `pipeline_sequence.json` (mpk) or contract file (mpk-v2).',
  why: 'The loader does not know which stages to run, and refuses the pack.',
  example: 'The pack has no pipeline_sequence.json.',
  fix: "Pack the whole output of the model compiler. Check also that the profile fits the pack's generation.",
};

export const mpkJsonTotal: RuleInfo = {
  id: 'mpk/json-total',
  class: 'size_limit_exceeded',
  level: 'error',
  kind: 'fixed',
  summary: 'The JSON files add up to more than 32 MiB.',
  why: 'The loader refuses the pack before it parses any of them.',
  example: 'The JSON files add up to 33,555,230 bytes; the limit is 33,554,432 bytes.',
  fix: 'Move bulk data out of JSON.',
};

export const mpkJsonDepth: RuleInfo = {
  id: 'mpk/json-depth',
  class: 'schema_error',
  level: 'error',
  kind: 'fixed',
  summary: 'A JSON file nests deeper than `max_json_depth`.',
  why: 'The loader refuses the pack.',
  example: 'deep.json:1: deep.json nests deeper than max_json_depth, which is 64.',
  fix: 'Flatten the document.',
};

const MAX_JSON_BYTES = 32 * MiB;
const VERSION_FILES = ['manifest.json', 'mpk_manifest.json'];
const SEQUENCE: Pointer = ['pipelines', 0, 'sequence'];

export interface Stage {
  fields: Fields;
  pointer: Pointer;
}

/** The first pipeline of a pipeline_sequence.json, which is the one that the loader runs. */
export interface Sequence {
  manifest: Manifest;
  stages: Stage[];
  /** In the order in which they run. Empty unless every stage has its id. */
  ordered: Stage[];
}

export interface ModelPack {
  binaries: string[];
  jsonFiles: Entry[];
  /** Only in the first generation. */
  sequences: Sequence[];
  versionFiles: Manifest[];
  /** Only in the second. */
  contract?: Manifest;
}

export function toSequence(manifest: Manifest): Sequence {
  const stages = listOf(manifest.get(...SEQUENCE)).map((stage, index) => ({
    fields: fieldsOf(stage),
    pointer: [...SEQUENCE, index],
  }));
  const hasOrder = stages.every(({ fields }) => typeof fields.sequence_id === 'number');
  const ordered = hasOrder
    ? stages.toSorted((a, b) => Number(a.fields.sequence_id) - Number(b.fields.sequence_id))
    : [];
  return { manifest, stages, ordered };
}

/** The pack's files by kind. It lists no JSON file when there are too many bytes of them to parse. */
function takeInventory({ entries }: Package, log: FaultSink): ModelPack {
  const files = filesOf(entries);
  const binaries = files.filter(isBinary).map(({ path }) => path);
  const jsonFiles = files.filter((file) => extensionOf(file) === '.json');
  const total = sumOf(jsonFiles, ({ size }) => size);
  const fits = total <= MAX_JSON_BYTES;
  if (!fits)
    log.report(
      mpkJsonTotal,
      `The JSON files add up to ${formatSizePair(total, MAX_JSON_BYTES).join('; the limit is ')}.`,
    );
  return { binaries, jsonFiles: fits ? jsonFiles : [], sequences: [], versionFiles: [] };
}

export async function readJson(
  pkg: Package,
  log: FaultSink,
  entry: Entry,
  isSyntaxOnly: boolean,
): Promise<Manifest | undefined> {
  const manifest = await readManifest(pkg, log, entry, { rules: { depth: mpkJsonDepth }, isSyntaxOnly });
  if (manifest) checkJsonValues(manifest, log);
  return manifest;
}

export async function parseFirstGeneration(pkg: Package, log: FaultSink): Promise<ModelPack> {
  const pack = takeInventory(pkg, log);
  if (!pkg.entries.some(isSequence))
    log.report(mpkMissingDescription, `The pack has no ${SEQUENCE_FILE}.`, { blocksRules: true });
  for (const entry of pack.jsonFiles) {
    const isVersionFile = VERSION_FILES.includes(baseName(entry.path));
    const manifest = await readJson(pkg, log, entry, !isSequence(entry) && !isVersionFile);
    if (manifest && isSequence(entry)) pack.sequences.push(toSequence(manifest));
    if (manifest && isVersionFile) pack.versionFiles.push(manifest);
  }
  return pack;
}

export async function parseSecondGeneration(pkg: Package, log: FaultSink): Promise<ModelPack> {
  const pack = takeInventory(pkg, log);
  if (!pkg.entries.some(isContract))
    log.report(mpkMissingDescription, 'The pack has no mpk.json or *_mpk.json.', { blocksRules: true });
  // The loader takes the first by name. Of two with one base name, extraction keeps the later.
  const [contract, ...others] = pack.jsonFiles
    .filter(isContract)
    .sort((a, b) => compareBytes(baseName(a.path), baseName(b.path)) || b.index - a.index);
  pack.contract = contract && (await readJson(pkg, log, contract, false));
  for (const entry of others) await readJson(pkg, log, entry, true);
  return pack;
}
