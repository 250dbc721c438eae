import type { Entry } from '../../../archive/entry.js';
import { LineBudget } from '../../../documents/lines.js';
import type { FaultDetails, FaultSink } from '../../../faults/fault.js';
import type { Package } from '../../../package/package.js';
import { parseFile } from '../../../rules/manifest/parsing.js';
import { textOf } from '../../../util/fields.js';

const SCRIPT_GROUPS = ['console_scripts', 'gui_scripts'];
const MAX_LINES = 100_000;

export interface Script {
  name: string;
  target: string;
  details: FaultDetails;
}

export interface EntryPointsFile {
  scripts: Script[];
  /** The lines that are neither a group's heading nor a setting within one. */
  strayLines: FaultDetails[];
}

function parseEntryPoints(text: string, entry: Entry): EntryPointsFile {
  const file: EntryPointsFile = { scripts: [], strayLines: [] };
  let group: string | undefined;
  for (const [raw, number] of new LineBudget(MAX_LINES).linesOf(text)) {
    const line = textOf(raw.trim());
    if (line === '' || /^[#;]/.test(line)) continue;
    const equals = line.indexOf('=');
    const name = line.slice(0, equals).trim();
    const details = { entry: entry.path, line: number, subject: name };
    if (/^\[.+\]$/.test(line)) group = line.slice(1, -1).trim();
    else if (group === undefined || equals < 1) file.strayLines.push(details);
    else if (SCRIPT_GROUPS.includes(group)) file.scripts.push({ name, target: line.slice(equals + 1).trim(), details });
  }
  return file;
}

export function readEntryPoints(pkg: Package, log: FaultSink, entry: Entry): Promise<EntryPointsFile | undefined> {
  return parseFile(pkg, log, entry, {}, (text) => parseEntryPoints(text, entry));
}
