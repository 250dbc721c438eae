import { has } from '../../archive/entry.js';
import { compareBytes, quote } from '../../model/text.js';
import { fieldsOf, listOf, repeatsIn, sumOf } from '../../model/values.js';
import { checkDuplicates } from '../../rules/collisions.js';
import { type Manifest, readManifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { SHA256 } from '../../rules/probes.js';
import { checkReproducible, firstDisorder } from '../../rules/reproducible.js';
import { filesOf } from '../../rules/tree.js';
import type { Description, Judge } from '../profile.js';
import { collate, digestInOrder, type FpkManifest, layOut, MANIFEST, PAYLOAD, payloadDigest } from './manifest.js';
import validateManifest from './manifest.schema.json?validator';
import { flag } from './rules.js';

const PATH_RULE = 'is not a relative path of plain segments with forward slashes';

function isUnsafe(path: string): boolean {
  return /^[A-Za-z]:|[\\\p{Cc}]/u.test(path) || path.split('/').some((segment) => ['', '.', '..'].includes(segment));
}

function checkEntries(pkg: Package): void {
  for (const entry of pkg.entries) {
    const { path, type, index } = entry;
    const where = { entry: path };
    const isPayload = path.startsWith(PAYLOAD);
    if (type !== 'file' || has(entry, 'sparse') || has(entry, 'contiguous'))
      flag(
        pkg,
        'fpk/layout',
        `The entry is a ${type === 'file' ? 'sparse or contiguous file' : type}; an artifact holds only regular files.`,
        where,
      );
    else if (path === MANIFEST && index > 0)
      flag(pkg, 'fpk/layout', `${MANIFEST} is entry ${index + 1}; it must be the first.`, where);
    else if (path !== MANIFEST && !isPayload)
      flag(pkg, 'fpk/layout', `The entry is neither ${MANIFEST} nor under ${PAYLOAD}.`, where);
    if (type !== 'directory' && isUnsafe(isPayload ? path.slice(PAYLOAD.length) : path.replace(/^\.\//, '')))
      flag(pkg, 'fpk/unsafe-path', `The name ${PATH_RULE}.`, where);
  }
  checkDuplicates(pkg, pkg.entries);
  checkReproducible(pkg, {
    severity: 'warning',
    mtime: 0,
    modesOf: ({ type, mode }) => [type === 'file' ? 0o644 : mode],
    findDisorder: (entries) =>
      firstDisorder(
        entries.filter(({ path }) => path.startsWith(PAYLOAD)),
        (a, b) => collate(a.path.slice(PAYLOAD.length), b.path.slice(PAYLOAD.length)),
      ),
  });
}

/** Says whether the manifest is sound enough for its hashes to be compared. */
function checkShape(pkg: Package, manifest: Manifest): boolean {
  const { format_version: version } = manifest.fields;
  const typedBy = ['schema_version', 'artifact_type'].find((field) => field in manifest.fields);
  if (typedBy)
    flag(pkg, 'fpk/version', `The manifest has ${typedBy}, so it is a typed artifact.`, manifest.at(typedBy));
  else if (typeof version === 'number' && version !== 1)
    flag(pkg, 'fpk/version', `format_version is ${version}; only 1 is known.`, manifest.at('format_version'));
  if (typedBy || (typeof version === 'number' && version !== 1)) return false;

  const before = pkg.faults.length;
  manifest.validate(validateManifest, (message, where, keyword) =>
    flag(pkg, keyword === 'additionalProperties' ? 'fpk/unknown-field' : 'fpk/manifest', message, where),
  );
  const files = listOf(manifest.fields.files).map(fieldsOf);
  files.forEach(({ path }, index) => {
    if (typeof path === 'string' && isUnsafe(path))
      flag(pkg, 'fpk/unsafe-path', `The listed path ${quote(path)} ${PATH_RULE}.`, manifest.at('files', index, 'path'));
  });
  for (const index of repeatsIn(files, (file) => file.path ?? file))
    flag(pkg, 'fpk/manifest', `${quote(files[index]?.path)} is listed twice.`, manifest.at('files', index, 'path'));
  return pkg.faults.slice(before).every(({ rule }) => rule.id === 'fpk/unknown-field');
}

function checkSums(pkg: Package, manifest: Manifest, declared: FpkManifest): void {
  const { files, payload_digest: stated } = declared;
  for (const [field, actual] of [
    ['file_count', files.length],
    ['total_bytes', sumOf(files, ({ size }) => size)],
  ] as const) {
    if (declared[field] !== actual)
      flag(pkg, 'fpk/totals', `${field} is ${declared[field]}; the list of files gives ${actual}.`, manifest.at(field));
  }
  const actual = payloadDigest(files);
  if (stated !== actual) {
    const order =
      stated === digestInOrder(files.toSorted((a, b) => compareBytes(a.path, b.path)))
        ? 'byte order'
        : stated === digestInOrder(files)
          ? 'the stored order'
          : undefined;
    const cause = order ? ` It was computed in ${order}, not in en-US collation.` : '';
    flag(
      pkg,
      'fpk/payload-digest',
      `payload_digest is ${stated}; the list of files gives ${actual}.${cause}`,
      manifest.at('payload_digest'),
    );
  }
  const unsorted = files.findIndex((file, index) => index > 0 && collate(files[index - 1]?.path ?? '', file.path) > 0);
  if (unsorted >= 0)
    flag(
      pkg,
      'fpk/manifest-form',
      `${quote(files[unsorted]?.path)} is out of order in files.`,
      manifest.at('files', unsorted),
    );
  if (manifest.text !== layOut(declared))
    flag(
      pkg,
      'fpk/manifest-form',
      'The manifest is not laid out as two-space JSON with one final newline.',
      manifest.at(),
    );
}

function checkPayload(pkg: Package, manifest: Manifest, { files }: FpkManifest): void {
  const unlisted = new Map(
    filesOf(pkg.entries)
      .filter(({ path }) => path.startsWith(PAYLOAD))
      .map((entry) => [entry.path, entry]),
  );
  files.forEach(({ path, size, hash }, index) => {
    const entry = unlisted.get(PAYLOAD + path);
    const actual = entry && pkg.result(SHA256, entry);
    unlisted.delete(PAYLOAD + path);
    if (!entry)
      flag(
        pkg,
        'fpk/file-coverage',
        `${quote(path)} is listed, but is not in the payload.`,
        manifest.at('files', index, 'path'),
      );
    else if (entry.size !== size)
      flag(
        pkg,
        'fpk/file-hash',
        `${quote(path)} has ${entry.size} bytes; the manifest says ${size}.`,
        manifest.at('files', index, 'size'),
      );
    else if (actual !== hash)
      flag(
        pkg,
        'fpk/file-hash',
        `${quote(path)} has SHA-256 ${actual}; the manifest says ${hash}.`,
        manifest.at('files', index, 'hash'),
      );
  });
  for (const entry of unlisted.keys())
    flag(pkg, 'fpk/file-coverage', 'The file is not listed in the manifest.', { entry });
}

export const JUDGE: Judge = {
  entries: checkEntries,
  async contents(pkg): Promise<Description> {
    const entry = filesOf(pkg.entries).find(({ path }) => path === MANIFEST);
    if (!entry) flag(pkg, 'fpk/manifest', `The artifact has no ${MANIFEST}.`);
    const manifest = entry && (await readManifest(pkg, entry, { encoding: 'utf-8-without-bom' }));
    if (manifest && checkShape(pkg, manifest)) {
      checkSums(pkg, manifest, manifest.value as FpkManifest);
      checkPayload(pkg, manifest, manifest.value as FpkManifest);
    }
    const { artifact_name, format_version, file_count, total_bytes, payload_digest } = manifest?.fields ?? {};
    return {
      details: {
        artifact_name,
        format_version,
        digest: `sha256:${pkg.sha256}`,
        payload_digest,
        file_count,
        total_bytes,
      },
    };
  },
};
