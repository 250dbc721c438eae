import { type Entry, has } from '../../archive/entry.js';
import { compareBytes, quote, unicodeEscape } from '../../model/text.js';
import { formatSizePair, MiB } from '../../model/units.js';
import { fieldsOf, listOf, scalarText, sumOf } from '../../model/values.js';
import { checkDuplicates } from '../../rules/collisions.js';
import { type Manifest, readManifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { checkContainment, flagPath } from '../../rules/paths.js';
import { baseName, filesOf, normalise } from '../../rules/tree.js';
import { checkSpecialFiles, refuseLinks } from '../../rules/types.js';
import type { Description, Judge } from '../profile.js';
import { destinationOf, extensionOf, isContract, isSequence, SEQUENCE_FILE } from './files.js';
import { fault, flag } from './rules.js';
import { checkSequence } from './sequence.js';

const LOOK_ALIKE = /[\uff0f\u2215\uff3c\uff0e\u2024\ufe52]/;
const MAX_JSON_BYTES = 32 * MiB;
const VERSION_FILES = ['manifest.json', 'mpk_manifest.json'];

function checkName(pkg: Package, entry: Entry): void {
  const where = { entry: entry.path };
  const lookAlike = LOOK_ALIKE.exec(entry.path)?.[0];
  if (entry.path === '') flagPath(pkg, 'path/empty', 'The entry has no name.', where);
  else if (has(entry, 'notUtf8')) flag(pkg, 'mpk/name-encoding', 'The name is not valid UTF-8.', where);
  else if (lookAlike)
    flagPath(
      pkg,
      'path/disguised',
      `The name holds ${unicodeEscape(lookAlike).replace('\\u', 'U+').toUpperCase()}, which looks like a slash or a dot.`,
      where,
    );
  // The loader strips "./" before it looks for a leading slash.
  else if (/^(?:\.[\\/])+[\\/]/.test(entry.path))
    flagPath(pkg, 'path/absolute', 'Without its leading "./", the name is absolute.', where);
  else checkContainment(pkg, entry);
}

function checkEntries(pkg: Package, extensions: readonly string[], isLenient: boolean): void {
  if (!extensions.some((extension) => pkg.fileName.endsWith(extension))) {
    flag(
      pkg,
      'mpk/extension',
      `The file is named ${quote(pkg.fileName)}; the loader accepts only ${extensions.join(', ')}, in lower case.`,
    );
  }
  for (const entry of pkg.entries) checkName(pkg, entry);
  checkDuplicates(pkg, pkg.entries, true);
  refuseLinks(pkg, pkg.entries);
  checkSpecialFiles(pkg, pkg.entries);

  const taken = new Map<string | undefined, Entry>();
  for (const file of filesOf(pkg.entries)) {
    const destination = destinationOf(file);
    const rival = taken.get(destination);
    taken.set(destination, file);
    if (destination && rival && normalise(rival.path) !== normalise(file.path)) {
      flag(
        pkg,
        'mpk/flatten-collision',
        `This file and ${quote(rival.path)} are both extracted to ${quote(destination)}.`,
        { entry: file.path },
      );
    } else if (!destination && !(isLenient && extensionOf(file) === '.py')) {
      flag(
        pkg,
        'mpk/file-class',
        `The extension is ${quote(extensionOf(file))}; a pack holds .json, .yaml, .yml, .so and .elf files.`,
        { entry: file.path, severity: isLenient ? 'warning' : undefined },
      );
    }
  }
}

/** The rules on the set of files. Gives the binaries, and the JSON files unless there are too many bytes of them. */
function checkInventory(pkg: Package): { binaries: string[]; json?: Entry[] } {
  const files = filesOf(pkg.entries);
  const binaries = files.filter((file) => ['.elf', '.so'].includes(extensionOf(file))).map(({ path }) => path);
  if (pkg.entries.length === 0) flag(pkg, 'mpk/empty', 'The archive has no entries.');
  else if (binaries.length === 0) flag(pkg, 'mpk/no-binary', 'The pack has no .elf or .so file.');
  const json = files.filter((file) => extensionOf(file) === '.json');
  const total = sumOf(json, ({ size }) => size);
  if (total <= MAX_JSON_BYTES) return { binaries, json };
  flag(
    pkg,
    'mpk/json-total',
    `The JSON files add up to ${formatSizePair(total, MAX_JSON_BYTES).join('; the limit is ')}.`,
  );
  return { binaries };
}

function readJson(pkg: Package, entry: Entry): Promise<Manifest | undefined> {
  return readManifest(pkg, entry, { faults: { depth: (message, where) => fault('mpk/json-depth', message, where) } });
}

function checkVersion(pkg: Package, manifest: Manifest): void {
  const { version } = manifest.fields;
  const literal = manifest.document.sourceOf?.(['version']) ?? '';
  if (version === undefined || version === '1' || literal === '1') return;
  if (typeof version === 'string' || /^-?\d+$/.test(literal))
    flag(pkg, 'mpk/version', `version is ${quote(version)}; only 1 is supported.`, manifest.at('version'));
  else
    flag(
      pkg,
      'mpk/version-type',
      `version is ${typeof version === 'number' ? literal : quote(version)}; expected 1 or "1".`,
      manifest.at('version'),
    );
}

export const FIRST_GENERATION: Judge = {
  entries: (pkg) => checkEntries(pkg, ['.tar.gz', '.tgz', '.mpk', '.tar'], false),
  async contents(pkg): Promise<Description> {
    const { binaries, json } = checkInventory(pkg);
    if (!pkg.entries.some(isSequence)) flag(pkg, 'mpk/missing-description', `The pack has no ${SEQUENCE_FILE}.`);
    else if (json?.every(isSequence))
      flag(pkg, 'mpk/no-stage-config', `The pack has no JSON file besides ${SEQUENCE_FILE}.`);
    let stages: unknown[] = [];
    for (const entry of json ?? []) {
      const manifest = await readJson(pkg, entry);
      if (manifest && isSequence(entry)) stages = checkSequence(pkg, manifest);
      if (manifest && VERSION_FILES.includes(baseName(entry.path))) checkVersion(pkg, manifest);
    }
    return { details: { stages, binaries } };
  },
};

export const SECOND_GENERATION: Judge = {
  entries: (pkg) => checkEntries(pkg, ['.tar.gz'], true),
  async contents(pkg): Promise<Description> {
    const { binaries, json = [] } = checkInventory(pkg);
    if (!pkg.entries.some(isContract)) flag(pkg, 'mpk/missing-description', 'The pack has no mpk.json or *_mpk.json.');
    const manifests: (Manifest | undefined)[] = [];
    // Of two with one base name, extraction keeps the later.
    const contracts = json
      .filter(isContract)
      .sort((a, b) => compareBytes(baseName(a.path), baseName(b.path)) || b.index - a.index);
    for (const entry of contracts) manifests.push(await readJson(pkg, entry));
    const [contract] = manifests;
    const { plugins, name, model_sdk_version } = contract?.fields ?? {};
    if (contract && !Array.isArray(plugins))
      flag(pkg, 'mpk/contract', `plugins is ${quote(plugins)}; expected a list.`, contract.at('plugins'));
    const stages = listOf(plugins)
      .map(fieldsOf)
      .map((plugin) => ({
        sequence: plugin.sequence,
        name: plugin.name,
        processor: plugin.processor,
        kernel: fieldsOf(plugin.config_params).kernel,
      }));
    return {
      details: {
        contract: contract?.entry.path,
        name,
        model_sdk_version,
        stages: stages.sort((a, b) => Number(scalarText(a.sequence)) - Number(scalarText(b.sequence)) || 0),
        binaries,
      },
    };
  },
};
