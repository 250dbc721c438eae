import type { Entry } from '../../../archive/entry.js';
import { rootPath } from '../../../package/root-file-system.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { memoize } from '../../../util/memoize.js';
import { MAINTAINER_SCRIPTS, MD5 } from '../files.js';
import type { Deb } from '../model.js';
import { conffilesOf } from '../model.js';
import { checkFinalNewline } from './final-newline.js';

const MD5_ROW = /^([\da-f]{32}) [ *](.+)$/i;
/** dpkg does not know the star with which md5sum marks a file as binary. */
const MD5_ROW_FOR_DPKG = /^.{32} {2}./s;

interface Md5Row {
  line: number;
  path: string;
  md5: string;
  entry?: Entry;
}

const md5RowsOf = memoize(({ controlFiles, installed }: Deb): Md5Row[] =>
  (controlFiles.get('md5sums')?.text.split(/\r?\n/) ?? []).flatMap((row, index) => {
    const [, md5, path] = MD5_ROW.exec(row) ?? [];
    return md5 && path ? [{ line: index + 1, path, md5: md5.toLowerCase(), entry: installed.get(rootPath(path)) }] : [];
  }),
);

export const debCrlfScript: Rule<Deb> = {
  id: 'deb/crlf-script',
  class: 'schema_error',
  level: 'error',
  summary: 'An install or removal script has a `#!` line that ends in CRLF.',
  why: 'dpkg cannot run it, and leaves the package half installed, or impossible to remove.',
  example: './postinst:1: The #! line ends in CRLF.',
  fix: 'Save it with LF line endings, and set `eol=lf` for it in .gitattributes.',
  check({ controlFiles }, report): void {
    for (const script of MAINTAINER_SCRIPTS.flatMap((name) => controlFiles.get(name) ?? []))
      if (/^#![^\n]*\r\n/.test(script.text)) report('The #! line ends in CRLF.', { entry: script.entry.path, line: 1 });
  },
};

export const debConffiles: Rule<Deb> = {
  id: 'deb/conffiles',
  class: 'schema_error',
  level: 'error',
  summary: '`conffiles` has a relative path, a folder, a packed file to remove, or no final newline.',
  why: 'dpkg refuses the package.',
  example: './conffiles:1: The path "etc/demo.conf" is not absolute.',
  fix: 'Write the absolute path of one file on each line, and end each with a newline.',
  check(deb, report): void {
    const file = deb.controlFiles.get('conffiles');
    if (!file) return;
    const entry = file.entry.path;
    for (const { path, line, hasFlag } of conffilesOf(deb)) {
      const where = { entry, line, subject: path };
      const packed = deb.installed.get(rootPath(path));
      if (!path.startsWith('/')) report(msg`The path ${quote(path)} is not absolute.`, where);
      else if (hasFlag && packed)
        report(msg`${quote(path)} is marked remove-on-upgrade, but is packed.`, {
          ...where,
          fix: 'Leave the file out of the package, or drop the flag.',
        });
      else if (packed?.type === 'directory') report(msg`${quote(path)} is a folder.`, where);
    }
    checkFinalNewline(file, report);
  },
};

export const debListedFileAbsent: Rule<Deb> = {
  id: 'deb/listed-file-absent',
  class: 'schema_error',
  level: 'warning',
  summary: '`conffiles` or `md5sums` names a file that is not packed.',
  why: 'The file was meant to ship, or the list is stale.',
  example: './conffiles:1: "/etc/demo.conf" is listed, but is not in the package.',
  fix: 'Pack the file, or write the list again.',
  check(deb, report): void {
    const lists = {
      conffiles: conffilesOf(deb).filter(({ path, hasFlag }) => !hasFlag && !deb.installed.has(rootPath(path))),
      md5sums: md5RowsOf(deb).filter(({ entry }) => !entry),
    };
    for (const [name, rows] of Object.entries(lists))
      for (const { path, line } of rows)
        report(msg`${quote(path)} is listed, but is not in the package.`, {
          entry: deb.controlFiles.get(name)?.entry.path,
          line,
          subject: path,
          sharesCause: true,
        });
  },
};

export const debMd5sumsSyntax: Rule<Deb> = {
  id: 'deb/md5sums-syntax',
  class: 'schema_error',
  level: 'warning',
  summary: '`md5sums` has a line that dpkg cannot parse, or no final newline.',
  why: 'The package installs, but `dpkg --verify` then stops at it with an error.',
  example: './md5sums:1: The line is not a checksum, two spaces and a path.',
  fix: 'Write the file with `md5sum --text`, and leave no line empty.',
  check({ controlFiles }, report): void {
    const file = controlFiles.get('md5sums');
    if (!file) return;
    const entry = file.entry.path;
    const rows = file.text.split('\n');
    const firstBad = rows.slice(0, -1).findIndex((row) => !MD5_ROW_FOR_DPKG.test(row));
    if (firstBad >= 0) report('The line is not a checksum, two spaces and a path.', { entry, line: firstBad + 1 });
    else checkFinalNewline(file, report);
  },
};

export const debMd5Mismatch: Rule<Deb> = {
  id: 'deb/md5-mismatch',
  class: 'integrity_error',
  level: 'error',
  summary: 'A file differs from its row in `md5sums`.',
  why: 'It changed after the list was written. dpkg installs it, and `dpkg --verify` then reports it as tampered with.',
  example: './usr/bin/demo: The file does not match its row in md5sums.',
  fix: 'Write md5sums last, after stripping and signing.',
  check(deb, report, { tree }): void {
    for (const { entry, md5 } of md5RowsOf(deb)) {
      const file = entry?.type === 'hardlink' ? deb.installed.get(rootPath(entry.linkTarget)) : entry;
      if (file?.type === 'file' && tree.fact(MD5, file) !== md5)
        report('The file does not match its row in md5sums.', { entry: entry?.path });
    }
  },
};
