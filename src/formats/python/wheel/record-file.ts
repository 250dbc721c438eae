import { CsvError, parse } from 'csv-parse/sync';
import type { Entry } from '../../../archive/entry.js';
import { DocumentError } from '../../../documents/document.js';
import type { FaultDetails, FaultSink } from '../../../faults/fault.js';
import { hashFact, SHA256 } from '../../../package/facts.js';
import type { FileTree } from '../../../package/file-tree.js';
import type { Package } from '../../../package/package.js';
import { normalise } from '../../../package/paths.js';
import { parseFile } from '../../../rules/manifest/parsing.js';
import { plural } from '../../../text/units.js';
import { groupBy, sumOf } from '../../../util/collections.js';
import { textOf } from '../../../util/fields.js';
import { STRONG_HASHES } from './hashes.js';
import { wheelRecordSyntax } from './rules/record.js';

/** A sound RECORD has a row for each entry. This many more are read, and none beyond. */
const SPARE_ROWS = 10_000;
const MAX_ROW_LENGTH_BESIDES_PATH = 200;

export interface RecordRow {
  path: string;
  /** It has three fields, and its size is a number or empty. */
  isWellFormed: boolean;
  algorithm: string;
  digest: string;
  size: string;
  file: Entry | undefined;
  /** The file's digest under `algorithm`, in RECORD's encoding. */
  actualDigest?: string;
  details: FaultDetails;
}

export interface WheelRecord {
  entry: Entry;
  rows: RecordRow[];
  /** The number of its first empty line. */
  emptyLine?: number;
}

interface CsvRow {
  record: string[];
  info: { lines: number };
}

function parseCsv(text: string, { entries }: Package): CsvRow[] {
  const maxRows = entries.length + SPARE_ROWS;
  const maxLength = sumOf(entries, ({ path }) => 2 * path.length) + maxRows * MAX_ROW_LENGTH_BESIDES_PATH;
  const options = {
    info: true,
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    record_delimiter: ['\r\n', '\n', '\r'],
    to: maxRows + 1,
  };
  const rows = text.length <= maxLength ? (parse(text, options) as unknown as CsvRow[]) : undefined;
  if (rows && rows.length <= maxRows) return rows;
  throw new DocumentError(
    'complexity',
    `is far longer than a list of the wheel's ${plural(entries.length, 'entry', 'entries')} can be`,
  );
}

function findEmptyLine(text: string): number | undefined {
  const found = /^[\r\n]|\n[\r\n]|\r\r/.exec(text);
  if (!found) return undefined;
  return found[0].length === 1 ? 1 : (text.slice(0, found.index + 1).match(/\r\n?|\n/g)?.length ?? 0) + 1;
}

function toRow({ record: fields, info }: CsvRow, entry: Entry, tree: FileTree): RecordRow {
  const [path = '', hash = '', size = ''] = fields;
  const [, algorithm = '', digest = ''] = /^(\w+)=(.*)$/.exec(textOf(hash)) ?? [];
  const isWellFormed = fields.length === 3 && /^\d*$/.test(size);
  const details = { entry: entry.path, line: info.lines, subject: normalise(path) };
  return { path, isWellFormed, algorithm, digest, size, file: tree.get(path), details };
}

/** SHA-256 is drawn as the files stream past. Any other hash takes a second read. */
async function addActualDigests(pkg: Package, rows: readonly RecordRow[]): Promise<void> {
  for (const [algorithm, group] of groupBy(rows, (row) => STRONG_HASHES.get(row.algorithm) ?? '')) {
    if (algorithm === '') continue;
    const files = new Set(group.map(({ file }) => file));
    const others =
      algorithm === 'sha256' ? undefined : await pkg.readAgain(hashFact((entry) => files.has(entry), algorithm));
    for (const row of group) {
      const hex = row.file && (others ? others.get(row.file) : pkg.tree.fact(SHA256, row.file));
      row.actualDigest = hex && Buffer.from(hex, 'hex').toString('base64url');
    }
  }
}

export async function readRecord(pkg: Package, log: FaultSink, entry: Entry): Promise<WheelRecord | undefined> {
  const record = await parseFile(pkg, log, entry, { rules: { syntax: wheelRecordSyntax } }, (text): WheelRecord => {
    try {
      return {
        entry,
        rows: parseCsv(text, pkg).map((row) => toRow(row, entry, pkg.tree)),
        emptyLine: findEmptyLine(text),
      };
    } catch (problem) {
      if (!(problem instanceof CsvError)) throw problem;
      throw new DocumentError('syntax', 'is not valid CSV: a quoted field is not closed', {
        line: Number(problem.lines) || undefined,
      });
    }
  });
  if (record) await addActualDigests(pkg, record.rows);
  return record;
}
