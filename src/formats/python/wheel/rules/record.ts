import type { Entry } from '../../../../archive/entry.js';
import type { Rule } from '../../../../rules/rule.js';
import { msg, quote, type Text } from '../../../../text/message.js';
import type { Wheel } from '../dist-info.js';
import { STRONG_HASHES } from '../hashes.js';
import type { RecordRow } from '../record-file.js';

/** The rows that must name a file and its hash: RECORD cannot hash itself, and a folder has no content. */
function fileRows({ record }: Wheel): RecordRow[] {
  return (record?.rows ?? []).filter(
    ({ isWellFormed, file, path }) => isWellFormed && file !== record?.entry && !path.endsWith('/'),
  );
}

function findMismatch({ path, algorithm, digest, actualDigest, size }: RecordRow, file: Entry): Text | undefined {
  if (!STRONG_HASHES.has(algorithm))
    return msg`${quote(path)} has ${algorithm ? `an ${algorithm} hash` : 'no hash'}; expected sha256 or stronger.`;
  if (size !== '' && Number(size) !== file.size)
    return msg`${quote(path)} has ${file.size} bytes; RECORD says ${size}.`;
  if (actualDigest && actualDigest !== digest)
    return msg`${quote(file.path)} has ${algorithm}=${actualDigest}; RECORD says ${quote(digest)}.`;
  return undefined;
}

/** Installers and PyPI take a digest that is padded, or is in hex. */
function isRightDigest({ digest, actualDigest }: RecordRow): boolean {
  const actual = Buffer.from(actualDigest ?? '', 'base64url');
  return (
    actualDigest !== undefined &&
    [actual.toString('hex'), actual.toString('base64'), actualDigest.padEnd(digest.length, '=')].includes(digest)
  );
}

export const wheelRecordHash: Rule<Wheel> = {
  id: 'wheel/record-hash',
  class: 'integrity_error',
  level: 'error',
  summary: 'A file differs from its hash or size in `RECORD`, or has no hash of SHA-256 or stronger.',
  why: 'The file changed after the build, and installers that verify RECORD refuse the wheel.',
  example:
    'demo-1.0.0.dist-info/RECORD:1: "demo/__init__.py" has sha256=QgXEgJqxsID9Mra_lkDl_qptG2m_n6aElUq3EBV-wUE; RECORD says "nia_NpkRxFwkPGhBR7I_yeHc_PJX0pmhxjIBam_NM_Q".',
  fix: 'After changing a wheel, rewrite its RECORD with `wheel pack`.',
  check(wheel, report): void {
    for (const row of fileRows(wheel)) {
      const mismatch = row.file && findMismatch(row, row.file);
      if (mismatch && isRightDigest(row) && Number(row.size || row.file?.size) === row.file?.size)
        report(msg`The hash of ${quote(row.path)} is right, but is not URL-safe base64 without padding.`, {
          ...row.details,
          severity: 'warning',
          sharesCause: true,
        });
      else if (mismatch) report(mismatch, row.details);
    }
  },
};

export const wheelRecordCoverage: Rule<Wheel> = {
  id: 'wheel/record-coverage',
  class: 'integrity_error',
  level: 'error',
  summary: 'A file is not in `RECORD`, or a row has no file.',
  why: 'The wheel changed after the build, and installers that verify RECORD refuse it.',
  example: 'demo-1.0.0.dist-info/RECORD:4: RECORD lists "demo/gone.py", which is not in the wheel.',
  fix: 'After changing a wheel, rewrite its RECORD with `wheel pack`.',
  check(wheel, report): void {
    const { record, tree } = wheel;
    if (!record) return;
    for (const { path, file, details } of fileRows(wheel))
      if (!file) report(msg`RECORD lists ${quote(path)}, which is not in the wheel${tree.caseNote(path)}.`, details);

    const listed = new Set(record.rows.map(({ file }) => file));
    const signatures = [`${record.entry.path}.jws`, `${record.entry.path}.p7s`];
    for (const file of tree.files.values())
      if (!listed.has(file) && !signatures.includes(file.path))
        report('The file is not listed in RECORD.', { entry: file.path });
  },
};

export const wheelRecordSyntax: Rule<Wheel> = {
  id: 'wheel/record-syntax',
  class: 'schema_error',
  level: 'error',
  summary: '`RECORD` is not CSV with a path, a hash and a size in each row.',
  why: 'Installers fail on the row, or cannot remove its file again.',
  example: 'demo-1.0.0.dist-info/RECORD:6: The row of "demo/a.py" is not a path, a hash and a size.',
  fix: 'Build it again with `python -m build`, and do not edit or rename the result.',
  check({ record }, report): void {
    if (record?.emptyLine !== undefined)
      report('The line is empty, and pip crashes on that.', { entry: record.entry.path, line: record.emptyLine });
    for (const { isWellFormed, path, file, details } of record?.rows ?? []) {
      // The file of such a row has no hash that could be compared.
      const blocksRules = file !== undefined && file !== record?.entry;
      if (!isWellFormed)
        report(msg`The row of ${quote(path)} is not a path, a hash and a size.`, { ...details, blocksRules });
    }
  },
};
