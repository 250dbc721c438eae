import { CsvError, parse } from 'csv-parse/sync';
import type { Entry } from '../../archive/entry.js';
import type { Where } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { groupBy } from '../../model/values.js';
import { parseEntry } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { hashProbe, SHA256 } from '../../rules/probes.js';
import { normalise, type Tree } from '../../rules/tree.js';
import { flag } from './rules.js';

/** From Python's name of each hash that is strong enough to Node's. */
const ALGORITHMS = new Map(
  Object.entries({
    sha256: 'sha256',
    sha384: 'sha384',
    sha512: 'sha512',
    sha3_256: 'sha3-256',
    sha3_384: 'sha3-384',
    sha3_512: 'sha3-512',
    blake2b: 'blake2b512',
    blake2s: 'blake2s256',
  }),
);

interface Row {
  record: string[];
  info: { lines: number };
}

interface Claim {
  file: Entry;
  algorithm: string;
  digest: string;
  where: Where;
}

function readRows(pkg: Package, record: Entry): Promise<Row[] | undefined> {
  return parseEntry(pkg, record, {}, (text) => {
    try {
      const options = {
        info: true,
        relax_column_count: true,
        relax_quotes: true,
        skip_empty_lines: true,
        record_delimiter: ['\r\n', '\n', '\r'],
      };
      return parse(text, options) as unknown as Row[];
    } catch (problem) {
      if (!(problem instanceof CsvError)) throw problem;
      flag(pkg, 'wheel/record-syntax', 'RECORD is not valid CSV: a quoted field is not closed.', {
        entry: record.path,
        line: Number(problem.lines) || undefined,
      });
      return undefined;
    }
  });
}

async function checkHashes(pkg: Package, claims: readonly Claim[]): Promise<void> {
  for (const [algorithm, group] of groupBy(claims, (claim) => claim.algorithm)) {
    const files = new Set(group.map(({ file }) => file));
    const others =
      algorithm === 'sha256'
        ? undefined
        : await pkg.revisit(hashProbe((entry) => files.has(entry), ALGORITHMS.get(algorithm)));
    for (const { file, digest, where } of group) {
      const hex = others ? others.get(file) : pkg.result(SHA256, file);
      const actual = hex && Buffer.from(hex, 'hex').toString('base64url');
      if (actual && actual !== digest)
        flag(
          pkg,
          'wheel/record-hash',
          `${quote(file.path)} has ${algorithm}=${actual}; RECORD says ${quote(digest)}.`,
          where,
        );
    }
  }
}

export async function checkRecord(pkg: Package, tree: Tree, record: Entry): Promise<void> {
  const rows = await readRows(pkg, record);
  if (!rows) return;
  const unlisted = new Set(tree.files.values());
  const claims: Claim[] = [];
  for (const { record: fields, info } of rows) {
    const [path = '', hash = '', size = ''] = fields;
    const where = { entry: record.path, line: info.lines, subject: normalise(path) };
    const file = tree.get(path);
    const [, algorithm = '', digest = ''] = /^(\w+)=(.*)$/.exec(hash) ?? [];
    if (file) unlisted.delete(file);
    if (fields.length !== 3 || !/^\d*$/.test(size))
      flag(pkg, 'wheel/record-syntax', `The row of ${quote(path)} is not a path, a hash and a size.`, where);
    else if (file === record || path.endsWith('/')) continue;
    else if (!file)
      flag(
        pkg,
        'wheel/record-coverage',
        `RECORD lists ${quote(path)}, which is not in the wheel${tree.caseNote(path)}.`,
        where,
      );
    else if (!ALGORITHMS.has(algorithm))
      flag(
        pkg,
        'wheel/record-hash',
        `${quote(path)} has ${algorithm ? `an ${algorithm} hash` : 'no hash'}; expected sha256 or stronger.`,
        where,
      );
    else if (size !== '' && Number(size) !== file.size)
      flag(pkg, 'wheel/record-hash', `${quote(path)} has ${file.size} bytes; RECORD says ${size}.`, where);
    else claims.push({ file, algorithm, digest, where });
  }
  for (const { path } of unlisted) {
    if (![`${record.path}.jws`, `${record.path}.p7s`].includes(path))
      flag(pkg, 'wheel/record-coverage', 'The file is not listed in RECORD.', { entry: path });
  }
  await checkHashes(pkg, claims);
}
