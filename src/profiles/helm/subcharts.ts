import type { Entry } from '../../archive/entry.js';
import { readArchive } from '../../archive/read.js';
import { Source } from '../../archive/source.js';
import { DocumentError } from '../../documents/document.js';
import { decodeText } from '../../documents/encoding.js';
import { parseYaml } from '../../documents/yaml.js';
import { ARCHIVE_CAPS } from '../../model/caps.js';
import { MiB } from '../../model/units.js';
import { fieldsOf, textOf } from '../../model/values.js';
import type { Package } from '../../rules/package.js';
import { bytesProbe } from '../../rules/probes.js';
import { isInRootFolder, type Tree } from '../../rules/tree.js';
import { flag } from './rules.js';

const MAX_CHART_FILE_BYTES = 5 * MiB;

/** The `Chart.yaml` of a packed subchart, or why there is none. `budget` is shared by all subcharts of a chart. */
async function unpackChartFile(packed: Buffer, budget: { bytes: number }): Promise<Buffer | string> {
  const probe = bytesProbe(({ path, size }) => isInRootFolder(path, 'Chart.yaml') && size <= MAX_CHART_FILE_BYTES);
  let found: Buffer | undefined;
  const keep = (bytes: Buffer): void => {
    found = bytes;
  };
  const reading = await readArchive(Source.of(packed), {
    wants: probe.wants,
    open: (entry) => probe.open(entry, keep),
    allows: ({ fileBytes, streamBytes }, entries) =>
      Math.max(fileBytes, streamBytes) <= budget.bytes && entries.length <= ARCHIVE_CAPS.max_entries,
  });
  budget.bytes -= Math.max(reading.fileBytes, reading.streamBytes);
  if (reading.outcome === 'stopped') return 'The subcharts unpack to more than max_total_bytes.';
  return reading.faults.find(({ rule }) => rule.level === 'error')?.message ?? found ?? 'It has no Chart.yaml.';
}

function nameIn(chartFile: Buffer): string {
  const name = textOf(
    fieldsOf(
      parseYaml(decodeText(chartFile), { maxDepth: ARCHIVE_CAPS.max_json_depth, allowDuplicateKeys: true }).value,
    ).name,
  );
  if (name === '') throw new DocumentError('syntax', 'has no name');
  return name;
}

/** The subcharts, by the name that each gives itself. */
export async function findSubcharts(pkg: Package, tree: Tree): Promise<Map<string, Entry>> {
  const subcharts = new Map<string, Entry>();
  const budget = { bytes: pkg.caps.max_total_bytes ?? ARCHIVE_CAPS.max_total_bytes };
  for (const [path, entry] of tree.files) {
    // Helm ignores what starts with an underscore or a dot.
    const bytes = /^charts\/[^/._][^/]*(?:\.tgz|\/Chart\.yaml)$/.test(path) ? pkg.bytes(entry) : undefined;
    const chartFile = bytes && path.endsWith('.tgz') ? await unpackChartFile(bytes, budget) : bytes;
    const refuse = (cause: string): void =>
      flag(pkg, 'helm/bad-subchart', `The subchart cannot be loaded. ${cause}`, { entry: entry.path });
    try {
      if (typeof chartFile === 'string') refuse(chartFile);
      else if (chartFile) subcharts.set(nameIn(chartFile), entry);
    } catch (problem) {
      if (!(problem instanceof DocumentError)) throw problem;
      refuse(`Its Chart.yaml ${problem.message}.`);
    }
  }
  return subcharts;
}
