import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Severity } from '../../src/faults/taxonomy.js';
import type { ArtifactReport, Report } from '../../src/report/report.js';
import { groupBy } from '../../src/util/collections.js';
import {
  CLI,
  cacheFolder,
  fetchPackages,
  installPeer,
  markdownTable,
  PUBLINT,
  ROOT,
  requireCommands,
  run,
} from '../tools.js';
import { buildPackages } from './built.js';

// Runs packgate over real packages, to find false alarms. docs/survey.md has the method and the result.

interface PublintMessage {
  code: string;
  path: string[];
}

function check(files: readonly string[]): ArtifactReport[] {
  const { stdout } = spawnSync(process.execPath, [CLI, 'check', '--format', 'json', ...files], {
    cwd: cacheFolder('survey'),
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  // These are unrelated packages, not one release.
  return (JSON.parse(stdout) as Report).artifacts.map((artifact) => ({
    ...artifact,
    findings: artifact.findings.filter(({ rule }) => !rule.startsWith('release/')),
  }));
}

/** Unpacks Debian's own packages, since installed copies may have been patched. */
function fromDebian(extension: string): string[] {
  const folder = cacheFolder('survey', 'debian');
  if (readdirSync(folder).length === 0) {
    run(folder, 'apt-get', 'download', ...listIn('debian.txt'));
    for (const name of readdirSync(folder)) run(folder, 'dpkg-deb', '--extract', name, 'files');
  }
  const files = readdirSync(folder, { withFileTypes: true, recursive: true });
  return files
    .filter((file) => file.isFile() && file.name.endsWith(extension))
    .map(({ parentPath, name }) => join(parentPath, name));
}

function listIn(name: string): string[] {
  return readFileSync(join(ROOT, 'scripts/survey', name), 'utf8')
    .trim()
    .split(/\s+/);
}

function having(artifacts: readonly ArtifactReport[], severity: Severity): ArtifactReport[] {
  return artifacts.filter(({ findings }) => findings.some((finding) => finding.severity === severity));
}

/** Each error of publint, with how packgate rates the same field. */
async function compareWithPublint(artifacts: readonly ArtifactReport[]): Promise<string[][]> {
  const { publint } = await import(
    pathToFileURL(join(installPeer(PUBLINT), 'node_modules/publint/src/index-node.js')).href
  );
  const rows: string[][] = [];
  for (const { path, findings } of artifacts) {
    const tarball = new Uint8Array(readFileSync(join(cacheFolder('survey'), path))).buffer;
    const { messages }: { messages: PublintMessage[] } = await publint({ pack: { tarball }, level: 'error' });
    const bare = (field: string): string => field.replace(/[^\w*/#-]/g, '');
    for (const message of messages) {
      const ours = findings.find(({ field = '' }) => bare(field) === bare(message.path.join('')));
      rows.push([
        message.code,
        ours ? `${ours.severity} ${ours.rule}` : 'nothing',
        basename(path, '.tgz'),
        message.path.join(' '),
      ]);
    }
  }
  return rows;
}

requireCommands(['apt-get', 'cargo', 'javac', '/usr/bin/python3'], 'docs/survey.md lists what to install.');

const sets = {
  npm: check(fetchPackages(cacheFolder('survey', 'npm'), listIn('npm.txt'))),
  'Debian jars': check(fromDebian('.jar')),
  'Debian wheels': check(fromDebian('.whl')),
  'built here': check(buildPackages()),
};
const all = Object.values(sets).flat();
console.log(
  markdownTable(
    ['set', 'packages', 'with an error', 'with a warning'],
    Object.entries(sets).map(([name, set]) => [
      name,
      set.length,
      having(set, 'error').length,
      having(set, 'warning').length,
    ]),
  ),
);
for (const severity of ['error', 'warning'] as const) {
  console.log(`\n${severity}s:`);
  for (const { path, findings } of having(all, severity)) {
    for (const [rule, [first, ...others]] of groupBy(
      findings.filter((finding) => finding.severity === severity),
      (finding) => finding.rule,
    )) {
      console.log(
        `  ${basename(path)} ${rule} ${first?.entry ?? ''}: ${first?.message}${others.length > 0 ? ` (and ${others.length} more)` : ''}`,
      );
    }
  }
}
const compared = groupBy(await compareWithPublint(sets.npm), (row) => row.slice(0, 3).join());
console.log(
  `\n${markdownTable(['publint error', 'packgate', 'package', 'first field', 'count'], [...compared.values()].map((rows) => [...(rows[0] ?? []), rows.length]).sort())}`,
);
