import type { Entry } from '../../../archive/entry.js';
import { LineBudget } from '../../../documents/lines.js';
import type { FaultDetails, FaultSink } from '../../../faults/fault.js';
import type { Package } from '../../../package/package.js';
import { parseFile } from '../../../rules/manifest/parsing.js';
import { textOf } from '../../../util/fields.js';

const SCRIPT_GROUPS = ['console_scripts', 'gui_scripts'];
const MAX_LINES = 100_000;
/** `module:attribute [extras]`. A plug-in may leave out the attribute. */
const TARGET = /^([\p{ID_Continue}.]+)\s*(?::\s*([\p{ID_Continue}.]+))?\s*(\[.*\])?$/u;

export interface EntryPoint {
  group: string;
  name: string;
  target: string;
  /** The parts of a target that is well-formed. */
  module?: string;
  attribute?: string;
  needsExtras: boolean;
  details: FaultDetails;
}

export interface EntryPointsFile {
  scripts: EntryPoint[];
  /** The entry points of all other groups. */
  plugins: EntryPoint[];
  /** The lines that an INI parser refuses, or reads otherwise than they are meant. */
  badLines: { problem: 'stray' | 'repeat' | 'continuation'; name: string; details: FaultDetails }[];
}

function parseEntryPoints(text: string, entry: Entry): EntryPointsFile {
  const file: EntryPointsFile = { scripts: [], plugins: [], badLines: [] };
  const seen = new Set<string>();
  let group: string | undefined;
  let lastIndent = Infinity;
  for (const [raw, number] of new LineBudget(MAX_LINES).linesOf(text)) {
    const line = textOf(raw.trim());
    if (line === '' || /^[#;]/.test(line)) continue;
    const isHeading = /^\[.+\]$/.test(line);
    const equals = line.indexOf('=');
    const name = isHeading ? line : line.slice(0, equals).trim();
    const details = { entry: entry.path, line: number, subject: name };
    const indent = raw.length - raw.trimStart().length;
    if (isHeading) group = line.slice(1, -1).trim();
    const isScript = SCRIPT_GROUPS.includes(group ?? '');
    const key = isHeading ? name : `${group}\n${name}`;

    if (!isHeading && (group === undefined || equals < 1)) file.badLines.push({ problem: 'stray', name, details });
    else if (!isHeading && isScript && indent > lastIndent)
      file.badLines.push({ problem: 'continuation', name, details });
    else if (seen.has(key)) file.badLines.push({ problem: 'repeat', name, details });
    else if (!isHeading) {
      const target = line.slice(equals + 1).trim();
      const [, module, attribute, extras] = TARGET.exec(target) ?? [];
      (isScript ? file.scripts : file.plugins).push({
        group: group ?? '',
        name,
        target,
        module,
        attribute,
        needsExtras: extras !== undefined,
        details,
      });
    }
    seen.add(key);
    lastIndent = isHeading ? Infinity : indent;
  }
  return file;
}

export function readEntryPoints(pkg: Package, log: FaultSink, entry: Entry): Promise<EntryPointsFile | undefined> {
  return parseFile(pkg, log, entry, {}, (text) => parseEntryPoints(text, entry));
}
