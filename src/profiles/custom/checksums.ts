import { posix } from 'node:path';
import type { Entry } from '../../archive/entry.js';
import { quote } from '../../model/text.js';
import { parseEntry } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { SHA256 } from '../../rules/probes.js';
import { normalise, relativeTo, Tree } from '../../rules/tree.js';
import { flag } from './rules.js';

/** A line of GNU `sha256sum`, or of its BSD `--tag` form. A leading backslash marks an escaped name. */
function parseLine(line: string): { path: string; hash: string } | undefined {
  const { escaped, hash, path } =
    (
      /^(?<escaped>\\?)(?<hash>[\da-f]{64}) [ *]?(?<path>.+)$/i.exec(line) ??
      /^(?<escaped>\\?)SHA256 ?\((?<path>.+)\) ?= (?<hash>[\da-f]{64})$/i.exec(line)
    )?.groups ?? {};
  if (!hash || !path) return undefined;
  const unescaped = path.replace(/\\(.)/g, (_, character: string) => ({ n: '\n', r: '\r' })[character] ?? character);
  return { path: normalise(escaped ? unescaped : path), hash: hash.toLowerCase() };
}

export async function checkChecksums(pkg: Package, list: Entry): Promise<void> {
  const lines = await parseEntry(pkg, list, { encoding: 'any' }, (text) => text.split(/\r\n?|\n/));
  if (!lines) return;
  const tree = new Tree(pkg.entries, '', ({ type }) => type === 'file' || type === 'hardlink');
  const folder = posix.dirname(normalise(list.path));
  const listed = new Set<Entry>([list]);
  lines.forEach((line, index) => {
    if (line.trim() === '' || line.startsWith('#')) return;
    const row = parseLine(line);
    const where = { entry: list.path, line: index + 1, subject: row?.path };
    const file = row && (tree.get(posix.join(folder, row.path)) ?? tree.get(pkg.root + row.path));
    if (!row) flag(pkg, 'policy/checksum-list', 'The line is not a SHA-256, two spaces and a path.', where);
    else if (!file)
      flag(
        pkg,
        'policy/checksum-coverage',
        `${quote(row.path)} is listed, but not in the archive${tree.caseNote(row.path)}.`,
        where,
      );
    else if (file === list)
      flag(pkg, 'policy/checksum-list', 'The list names itself, which no hash can satisfy.', where);
    else if (listed.has(file)) flag(pkg, 'policy/checksum-list', `${quote(row.path)} is listed twice.`, where);
    else {
      listed.add(file);
      const actual = pkg.result(SHA256, (file.type === 'hardlink' && tree.get(file.linkTarget)) || file);
      if (actual && actual !== row.hash)
        flag(
          pkg,
          'policy/checksum-mismatch',
          `${quote(row.path)} has SHA-256 ${actual}; the list says ${row.hash}.`,
          where,
        );
    }
  });
  for (const file of tree.files.values()) {
    if (!listed.has(file))
      flag(pkg, 'policy/checksum-coverage', `The file is not listed in ${quote(relativeTo(pkg.root, list.path))}.`, {
        entry: file.path,
      });
  }
}
