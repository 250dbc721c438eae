import type { Entry } from '../../archive/entry.js';
import type { Pointer } from '../../model/rule.js';
import { formatSizePair, MiB } from '../../model/units.js';
import { isObject } from '../../model/values.js';
import { type FaultMaker, Manifest, readManifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { compact } from './hashes.js';
import { fault, flag } from './rules.js';

const MAX_MANIFEST_BYTES = MiB;

export interface Parts {
  manifest?: Manifest;
  content?: Manifest;
  /** What the hashes cover. */
  contentBytes?: Buffer;
}

/** A top-level member of the JSON container, as a document of its own. */
function memberOf(whole: Manifest, key: string): Manifest {
  const within = (pointer: Pointer): Pointer => [key, ...pointer];
  const document = { value: whole.get(key), lineOf: (pointer: Pointer) => whole.document.lineOf(within(pointer)) };
  return new Manifest(whole.entry, whole.document.sourceOf?.([key]) ?? '', document, [key]);
}

async function readJsonContainer(pkg: Package, entry: Entry): Promise<Parts> {
  const notJson: FaultMaker = (message, where) => fault('ctxpkg/not-json', message, where);
  const whole = await readManifest(pkg, entry, {
    format: 'json',
    encoding: 'utf-8-without-bom',
    faults: { syntax: notJson, encoding: notJson },
  });
  if (!whole) return {};
  if (!isObject(whole.value)) {
    flag(pkg, 'ctxpkg/not-json', 'The file is JSON, but does not start with "{".');
    return {};
  }
  const [manifest, content] = ['manifest', 'content'].map((key) => {
    if (whole.get(key) !== undefined) return memberOf(whole, key);
    flag(pkg, 'ctxpkg/missing-part', `The package has no "${key}" member.`, whole.at(key));
    return undefined;
  });
  return { manifest, content, contentBytes: content && compact(content.text) };
}

async function readZipEntry(pkg: Package, name: string, maxBytes: number): Promise<Manifest | undefined> {
  const entry = pkg.entries.find(({ path, type }) => path === name && type === 'file');
  if (!entry) flag(pkg, 'ctxpkg/missing-part', `The package has no ${name}.`, { subject: name });
  else if (entry.size > maxBytes)
    flag(pkg, 'ctxpkg/limit', `${name} has ${formatSizePair(entry.size, maxBytes).join('; the limit is ')}.`, {
      entry: name,
    });
  else return readManifest(pkg, entry, { encoding: 'utf-8-without-bom' });
  return undefined;
}

export async function readParts(pkg: Package): Promise<Parts> {
  const [first] = pkg.entries;
  if (first && pkg.reading.envelope.container === 'file') return readJsonContainer(pkg, first);
  const manifest = await readZipEntry(pkg, 'manifest.json', MAX_MANIFEST_BYTES);
  const content = await readZipEntry(pkg, 'content.json', Infinity);
  const contentBytes = content && pkg.bytes(content.entry);
  const excess = content ? content.entry.size - compact(content.text).length : 0;
  if (excess > 0)
    flag(
      pkg,
      'ctxpkg/content-not-compact',
      `content.json has ${excess} ${excess === 1 ? 'byte' : 'bytes'} of whitespace outside strings.`,
      content?.at(),
    );
  return { manifest, content, contentBytes };
}
