import type { Files } from '../../scripts/fixtures/files.js';
import { bytesOf, digest, joined, membersOf } from '../../scripts/fixtures/files.js';
import type { CpioEntry, TagValue } from '../../scripts/fixtures/rpm.js';
import { cpio, RPM_LEAD, rpmHeader } from '../../scripts/fixtures/rpm.js';
import { gzip } from '../../scripts/fixtures/tar.js';
import { SCRIPT } from './deb.js';

export interface RpmOptions {
  tags?: Record<number, TagValue>;
  signature?: Record<number, TagValue>;
  /** Changes the entries of the payload, after the header has listed them. */
  entries?(entries: CpioEntry[]): CpioEntry[];
  compress?(payload: Buffer): Buffer;
  withMd5?: boolean;
}

const TYPE_BITS = { '2': 0o120000, '5': 0o040000 };

/** In `files`, `flags` are rpm's, and `uid` stands for the inode. */
export function rpm(files: Files = { 'usr/bin/demo': SCRIPT }, options: RpmOptions = {}): Buffer {
  const { tags, signature, entries = (same) => same, compress = gzip, withMd5 } = options;
  const members = membersOf(files).map(
    ({ name, data, type, link, mode = type ? 0o755 : 0o644, flags = 0, uid }, index) => ({
      path: `/${name}`,
      data: bytesOf(link ?? data),
      link: link ?? '',
      mode: (TYPE_BITS[type] ?? 0o100000) | mode,
      sha256: type ? '' : digest(data),
      flags,
      inode: uid ?? index + 1,
    }),
  );
  const folderOf = ({ path }) => path.slice(0, path.lastIndexOf('/') + 1);
  const folders = [...new Set(members.map(folderOf))];
  const each = (read) => members.map(read);
  const stored = members.filter(({ flags }) => !(flags & 64));
  const hasContent = (member) => stored.findLast(({ inode }) => inode === member.inode) === member;
  const payload = compress(
    cpio(
      entries(
        stored.map((member) => ({
          name: `.${member.path}`,
          data: hasContent(member) ? member.data : '',
          mode: member.mode,
        })),
      ),
    ),
  );
  const header = rpmHeader(63, {
    1000: 'demo',
    1001: '1.0.0',
    1002: '1',
    1014: 'MIT',
    1021: 'linux',
    1022: 'noarch',
    1028: { int32: each(({ data }) => data.length) },
    1030: { int16: each(({ mode }) => mode) },
    1035: each(({ sha256 }) => sha256),
    1036: each(({ link }) => link),
    1037: { int32: each(({ flags }) => flags) },
    1039: each(() => 'root'),
    1040: each(() => 'root'),
    1044: 'demo-1.0.0-1.src.rpm',
    1095: { int32: each(() => 1) },
    1096: { int32: each(({ inode }) => inode) },
    1116: { int32: each((member) => folders.indexOf(folderOf(member))) },
    1117: each((member) => member.path.slice(folderOf(member).length)),
    1118: folders,
    1124: 'cpio',
    1125: 'gzip',
    5011: { int32: [8] },
    5092: [digest(payload)],
    5093: { int32: [8] },
    ...tags,
  });
  const md5 = withMd5 ? Buffer.from(digest(joined(header, payload), 'hex', 'md5'), 'hex') : undefined;
  const first = rpmHeader(62, { 273: digest(header), 1004: md5, ...signature });
  return joined(RPM_LEAD, first, Buffer.alloc(-first.length & 7), header, payload);
}

export const rpmWithTags = (tags: RpmOptions['tags']): Buffer => rpm(undefined, { tags });
