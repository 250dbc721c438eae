import { isPlainZipEntry } from '../../archive/entry.js';
import { quote } from '../../model/text.js';
import { formatSize, MiB } from '../../model/units.js';
import { fieldsOf, listOf, repeatsIn, textOf } from '../../model/values.js';
import { checkDuplicates } from '../../rules/collisions.js';
import type { Manifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import type { Description, Judge } from '../profile.js';
import { checkAssets, isUnsafeName } from './assets.js';
import validateContent from './content.schema.json?validator';
import { integrityOf } from './hashes.js';
import validateManifest from './manifest.schema.json?validator';
import { readParts } from './parts.js';
import { flag } from './rules.js';
import { checkSignature } from './signature.js';
import { checkDocuments } from './skills.js';

const KINDS = ['context', 'skills', 'addon', 'grammar'];

function checkEntries(pkg: Package): void {
  if (pkg.reading.envelope.container === 'file') return;
  const { max_ratio: maxRatio = Infinity } = pkg.caps;
  for (const entry of pkg.entries) {
    const { path, type, size, storedSize } = entry;
    const where = { entry: path };
    if (isUnsafeName(path) || isUnsafeName(entry.alias ?? ''))
      flag(pkg, 'ctxpkg/unsafe-path', 'The name is absolute, or has a ".." segment or a backslash.', where);
    if (type !== 'file' && type !== 'directory')
      flag(pkg, 'ctxpkg/entry-type', `The entry is a ${type}; a package holds only files.`, where);
    else if (!isPlainZipEntry(entry))
      flag(pkg, 'ctxpkg/entry-type', 'The entry is encrypted, or neither stored nor deflated.', where);
    if (size > MiB && size > maxRatio * storedSize)
      flag(
        pkg,
        'ctxpkg/entry-ratio',
        `${formatSize(storedSize)} inflate to ${formatSize(size)}; max_ratio is ${maxRatio}.`,
        where,
      );
  }
  checkDuplicates(pkg, pkg.entries, true);
}

function checkManifest(pkg: Package, manifest: Manifest): void {
  const { schema_version: schemaVersion, kind, layers } = manifest.fields;
  manifest.validate(validateManifest, (message, where) => flag(pkg, 'ctxpkg/manifest', message, where));
  if (typeof kind === 'string' && !KINDS.includes(kind))
    flag(pkg, 'ctxpkg/version', `kind is ${quote(kind)}; expected one of ${KINDS.join(', ')}.`, manifest.at('kind'));
  else if (schemaVersion === 1 && (kind ?? 'context') !== 'context')
    flag(pkg, 'ctxpkg/kind-mismatch', `The kind ${quote(kind)} needs schema_version 2.`, manifest.at('kind'));
  if (schemaVersion === 1 && Array.isArray(layers) && layers.length === 0)
    flag(pkg, 'ctxpkg/manifest', 'layers is empty, which only schema_version 2 allows.', manifest.at('layers'));
  for (const index of repeatsIn(listOf(layers), (layer) => layer))
    flag(pkg, 'ctxpkg/manifest', 'A layer is listed twice.', manifest.at('layers', index));
  for (const field of ['created_at', 'updated_at']) {
    const day = /^\d{4}-(0[1-9]|1[0-2])-(29|30|31)/.exec(textOf(manifest.get(field)))?.[0];
    if (day && !new Date(day).toJSON()?.startsWith(day))
      flag(pkg, 'ctxpkg/manifest', `${field} is on ${day}, which is no day of the calendar.`, manifest.at(field));
  }
}

function checkKind(pkg: Package, manifest: Manifest, content: Manifest): void {
  const kind = manifest.fields.kind ?? 'context';
  const hasLayer = listOf(manifest.fields.layers).includes('checkpoint');
  const pairs: [member: string, isDue: boolean, cause: string][] = [
    ['documents', kind === 'skills', `kind is ${quote(kind)}`],
    ['addon', kind === 'addon', `kind is ${quote(kind)}`],
    ['checkpoint', hasLayer, `layers ${hasLayer ? 'has' : 'lacks'} "checkpoint"`],
  ];
  for (const [member, isDue, cause] of pairs) {
    if ((content.get(member) != null) !== isDue)
      flag(
        pkg,
        'ctxpkg/kind-mismatch',
        `The content ${isDue ? 'lacks' : 'has'} "${member}", but ${cause}.`,
        content.at(member),
      );
  }
  if (hasLayer && (kind !== 'context' || manifest.fields.schema_version !== 2)) {
    flag(
      pkg,
      'ctxpkg/kind-mismatch',
      'The checkpoint layer needs schema_version 2 and the kind "context".',
      manifest.at('layers'),
    );
  }
}

async function checkContent(pkg: Package, content: Manifest): Promise<void> {
  content.validate(validateContent, (message, where) => flag(pkg, 'ctxpkg/content', message, where));
  const nodes = listOf(content.get('context_graph', 'nodes')).map(fieldsOf);
  for (const index of repeatsIn(nodes, (node) => node.id ?? node)) {
    flag(
      pkg,
      'ctxpkg/content',
      `An earlier node also has the id ${quote(nodes[index]?.id)}.`,
      content.at('context_graph', 'nodes', index, 'id'),
    );
  }
  await checkDocuments(pkg, content);
}

function checkIntegrity(pkg: Package, manifest: Manifest, contentBytes: Buffer): void {
  const { name, version, integrity } = manifest.fields;
  for (const [field, actual] of Object.entries(integrityOf(textOf(name), textOf(version), contentBytes))) {
    const stated = fieldsOf(integrity)[field];
    if (typeof stated === typeof actual && stated !== actual)
      flag(
        pkg,
        'ctxpkg/content-hash',
        `integrity.${field} is ${quote(stated)}; the content gives ${quote(actual)}.`,
        manifest.at('integrity', field),
      );
  }
}

export const JUDGE: Judge = {
  entries: checkEntries,
  async contents(pkg): Promise<Description | undefined> {
    const { manifest, content, contentBytes } = await readParts(pkg);
    const { schema_version: schemaVersion, name, version, kind, layers, integrity, assets } = manifest?.fields ?? {};
    if (typeof schemaVersion === 'number' && schemaVersion !== 1 && schemaVersion !== 2) {
      flag(
        pkg,
        'ctxpkg/version',
        `schema_version is ${schemaVersion}; only 1 and 2 are known.`,
        manifest?.at('schema_version'),
      );
      return undefined;
    }
    if (content) await checkContent(pkg, content);
    if (!manifest) return undefined;
    checkManifest(pkg, manifest);
    checkAssets(pkg, manifest);
    if (content) checkKind(pkg, manifest, content);
    if (contentBytes) checkIntegrity(pkg, manifest, contentBytes);
    const signing = checkSignature(pkg, manifest);
    const documents = listOf(content?.get('documents', 'files')).map((file) => fieldsOf(file).path);
    const variant = pkg.reading.envelope.container === 'zip' ? 'zip' : 'json';
    return {
      identity: {
        ecosystem: 'ctxpkg',
        name: textOf(name),
        version: textOf(version),
        variant,
        versionAt: manifest.at('version'),
      },
      details: {
        schema_version: schemaVersion,
        kind: kind ?? 'context',
        layers,
        package_hash: fieldsOf(integrity).sha256,
        content_hash: fieldsOf(integrity).content_hash,
        assets: listOf(assets),
        documents,
        ...signing,
      },
    };
  },
};
