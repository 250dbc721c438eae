import { type Entry, filesOf } from '../../../archive/entry.js';
import { SHA256 } from '../../../package/facts.js';
import type { Package } from '../../../package/package.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { memoize } from '../../../util/memoize.js';
import { PAYLOAD } from '../manifest.js';
import type { Filepack } from '../model.js';

/** By their path in the payload, which matches byte for byte. */
const payloadOf = memoize(({ entries }: Package): Map<string, Entry> => {
  const files = filesOf(entries).filter(({ path }) => path.startsWith(PAYLOAD));
  return new Map(files.map((file) => [file.path.slice(PAYLOAD.length), file]));
});

export const fpkFileHash: Rule<Filepack> = {
  id: 'fpk/file-hash',
  class: 'integrity_error',
  level: 'error',
  summary: 'A payload file differs from its listed hash or size.',
  why: 'The file was changed after the artifact was packed.',
  example: 'manifest.json:9: "apple.txt" has 0 bytes; the manifest says 2.',
  fix: 'Write the artifact with `packgate pack` or `filepacks pack`.',
  check({ manifest, declared }, report, pkg): void {
    for (const [index, { path, size, hash }] of declared.files.entries()) {
      const file = payloadOf(pkg).get(path);
      if (!file) continue;
      const actual = pkg.tree.fact(SHA256, file);
      if (file.size !== size)
        report(
          msg`${quote(path)} has ${file.size} bytes; the manifest says ${size}.`,
          manifest.at('files', index, 'size'),
        );
      else if (actual !== hash)
        report(
          msg`${quote(path)} has SHA-256 ${actual}; the manifest says ${hash}.`,
          manifest.at('files', index, 'hash'),
        );
    }
  },
};

export const fpkFileCoverage: Rule<Filepack> = {
  id: 'fpk/file-coverage',
  class: 'integrity_error',
  level: 'error',
  summary: 'A listed file is absent, or a payload file is not listed.',
  why: 'Files were added or removed after the artifact was packed.',
  example: 'payload/cherry.txt: The file is not listed in the manifest.',
  fix: 'Write the artifact with `packgate pack` or `filepacks pack`.',
  check({ manifest, declared }, report, pkg): void {
    const payload = payloadOf(pkg);
    for (const [index, { path }] of declared.files.entries())
      if (!payload.has(path))
        report(msg`${quote(path)} is listed, but is not in the payload.`, manifest.at('files', index, 'path'));
    const listed = new Set(declared.files.map(({ path }) => path));
    for (const [path, file] of payload)
      if (!listed.has(path)) report('The file is not listed in the manifest.', { entry: file.path });
  },
};
