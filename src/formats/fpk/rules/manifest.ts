import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { sumOf } from '../../../util/collections.js';
import { compareBytes } from '../../../util/strings.js';
import { collate, digestInOrder, type ListedFile, layOut, payloadDigest } from '../manifest.js';
import type { Filepack } from '../model.js';

/** The order under which a wrong digest would be right. Packers that do not collate make this slip. */
function orderBehind(stated: string, files: readonly ListedFile[]): string | undefined {
  if (stated === digestInOrder(files.toSorted((a, b) => compareBytes(a.path, b.path)))) return 'byte order';
  return stated === digestInOrder(files) ? 'the stored order' : undefined;
}

export const fpkTotals: Rule<Filepack> = {
  id: 'fpk/totals',
  class: 'integrity_error',
  level: 'error',
  summary: '`file_count` or `total_bytes` disagrees with `files`.',
  why: 'The manifest was changed after it was written, and `filepacks verify` fails.',
  example: 'manifest.json:4: file_count is 3; the list of files gives 2.',
  fix: 'Write the artifact with `packgate pack` or `filepacks pack`.',
  check({ manifest, declared }, report): void {
    const compare = (field: 'file_count' | 'total_bytes', actual: number): void => {
      if (declared[field] !== actual)
        report(`${field} is ${declared[field]}; the list of files gives ${actual}.`, manifest.at(field));
    };
    compare('file_count', declared.files.length);
    compare(
      'total_bytes',
      sumOf(declared.files, ({ size }) => size),
    );
  },
};

export const fpkPayloadDigest: Rule<Filepack> = {
  id: 'fpk/payload-digest',
  class: 'integrity_error',
  level: 'error',
  summary: '`payload_digest` disagrees with `files`.',
  why: 'Users compare artifacts by this digest, and `filepacks verify` fails.',
  example:
    'manifest.json:18: payload_digest is 375bd792978d3a240d72c2e8fc20dc1b95dd6e3ebf6e7d12d947775971fa1f19; the list of files gives 067ab64bf3649cfb60a2bdf6caac5de37184c661eb4cdb0398135191a7b7f06d. It was computed in byte order, not in en-US collation.',
  fix: 'Write the artifact with `packgate pack` or `filepacks pack`. The digest sorts paths by en-US collation.',
  check({ manifest, declared: { files, payload_digest: stated } }, report): void {
    const actual = payloadDigest(files);
    if (stated === actual) return;
    const order = orderBehind(stated, files);
    const cause = order ? ` It was computed in ${order}, not in en-US collation.` : '';
    report(`payload_digest is ${stated}; the list of files gives ${actual}.${cause}`, manifest.at('payload_digest'));
  },
};

export const fpkManifestForm: Rule<Filepack> = {
  id: 'fpk/manifest-form',
  class: 'not_reproducible',
  level: 'warning',
  summary: 'The manifest is not two-space JSON with a final newline, or `files` is not sorted.',
  why: "The same files then give another artifact digest than the reference packer's.",
  example: 'manifest.json:1: The manifest is not laid out as two-space JSON with one final newline.',
  fix: 'Write the artifact with `packgate pack` or `filepacks pack`.',
  check({ manifest, declared }, report): void {
    const { files } = declared;
    const unsorted = files.findIndex(
      (file, index) => index > 0 && collate(files[index - 1]?.path ?? '', file.path) > 0,
    );
    if (unsorted >= 0)
      report(msg`${quote(files[unsorted]?.path)} is out of order in files.`, manifest.at('files', unsorted));
    if (manifest.text !== layOut(declared))
      report('The manifest is not laid out as two-space JSON with one final newline.', manifest.at());
  },
};
