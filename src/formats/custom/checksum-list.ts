import { posix } from 'node:path';
import type { Entry } from '../../archive/entry.js';
import { LineBudget } from '../../documents/lines.js';
import type { FaultDetails, FaultSink } from '../../faults/fault.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { parseFile } from '../../rules/manifest/parsing.js';

/** A line of GNU `sha256sum`, and of its BSD `--tag` form. A leading backslash marks an escaped name. */
const GNU_LINE = /^(?<escaped>\\?)(?<hash>[\da-f]{64}) [ *]?(?<path>.+)$/i;
const BSD_LINE = /^(?<escaped>\\?)SHA256 ?\((?<path>.+)\) ?= (?<hash>[\da-f]{64})$/i;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r' };

export interface ChecksumRow {
  path: string;
  hash: string;
  /** The entry that it names. */
  file: Entry | undefined;
  /** The list names itself here, or names this path for the second time. Its hash is then not compared. */
  problem?: 'self' | 'repeat';
  details: FaultDetails;
}

export interface ChecksumList {
  entry: Entry;
  rows: ChecksumRow[];
  malformedLines: FaultDetails[];
  /** The whole archive, with links followed as `sha256sum` follows them. */
  tree: FileTree;
}

function parseLine(line: string): { path: string; hash: string } | undefined {
  const { escaped, hash, path } = (GNU_LINE.exec(line) ?? BSD_LINE.exec(line))?.groups ?? {};
  if (!hash || !path) return undefined;
  const name = escaped ? path.replace(/\\(.)/g, (_, character: string) => ESCAPES[character] ?? character) : path;
  return { path: normalise(name), hash: hash.toLowerCase() };
}

function parseList(text: string, entry: Entry, pkg: Package): ChecksumList {
  const tree = pkg.tree.withLinks();
  const list: ChecksumList = { entry, rows: [], malformedLines: [], tree };
  const folder = posix.dirname(normalise(entry.path));
  const seen = new Set<string>();
  for (const [content, line] of LineBudget.forEntries(pkg.entries.length, 2).linesOf(text)) {
    if (content.trim() === '' || content.startsWith('#')) continue;
    const parsed = parseLine(content);
    const details = { entry: entry.path, line, subject: parsed?.path };
    if (!parsed) {
      list.malformedLines.push(details);
      continue;
    }
    const path = [posix.join(folder, parsed.path), pkg.root + parsed.path].find((candidate) => tree.has(candidate));
    const row: ChecksumRow = { ...parsed, file: path === undefined ? undefined : tree.get(path), details };
    list.rows.push(row);
    if (path === undefined || !row.file) continue;
    if (tree.fileBehind(row.file) === tree.fileBehind(entry)) row.problem = 'self';
    else if (seen.has(path)) row.problem = 'repeat';
    seen.add(path);
  }
  return list;
}

export function readChecksumList(pkg: Package, log: FaultSink, entry: Entry): Promise<ChecksumList | undefined> {
  return parseFile(pkg, log, entry, { encoding: 'any' }, (text) => parseList(text, entry, pkg));
}
