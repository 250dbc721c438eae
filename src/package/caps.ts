import { UsageError } from '../system/errors.js';
import { msg, quote } from '../text/message.js';
import { unknownName } from '../text/suggest.js';
import { formatCount, formatSize, GiB, MiB, parseSize } from '../text/units.js';

export type Growth = { bytes: number } | { percent: number };

/** An absent cap means no limit. */
export interface Caps {
  max_archive_bytes?: number;
  max_entries?: number;
  max_entry_bytes?: number;
  max_total_bytes?: number;
  max_path_bytes?: number;
  max_ratio?: number;
  max_json_depth?: number;
  max_manifest_bytes?: number;
  max_growth?: Growth;
}

export type CapName = keyof Caps;

/** Caps as users write them: `{ max_archive_bytes: '10MB', max_growth: '5%' }`. */
export type CapSettings = Partial<Record<CapName, number | string>>;

export const ARCHIVE_CAPS: Required<Omit<Caps, 'max_growth'>> = {
  max_archive_bytes: 8 * GiB,
  max_entries: 1_000_000,
  max_entry_bytes: 8 * GiB,
  max_total_bytes: 32 * GiB,
  max_path_bytes: 4096,
  max_ratio: 200,
  max_json_depth: 64,
  max_manifest_bytes: 16 * MiB,
};

const CAP_NAMES: readonly string[] = [...Object.keys(ARCHIVE_CAPS), 'max_growth'];

function decimal(text: string): number | undefined {
  return /^\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
}

function parseGrowth(text: string): Growth | undefined {
  const amount = text.endsWith('%') ? decimal(text.slice(0, -1).trim()) : parseSize(text);
  if (amount === undefined) return undefined;
  return text.endsWith('%') ? { percent: amount } : { bytes: amount };
}

function readerOf(name: string): [(text: string) => number | Growth | undefined, string] {
  if (name === 'max_growth') return [parseGrowth, 'a size such as 500KB or a percentage such as 10%'];
  if (name === 'max_ratio') return [decimal, 'a number such as 200'];
  if (name.endsWith('_bytes')) return [parseSize, 'a size such as 1048576, 10MB or 1.5GiB'];
  return [(text) => (/^\d{1,15}$/.test(text) ? Number(text) : undefined), 'a whole number such as 20000'];
}

export function parseCap(name: string, value: unknown): Caps {
  if (!CAP_NAMES.includes(name)) throw new UsageError(unknownName('cap', name, CAP_NAMES));
  const [read, expected] = readerOf(name);
  const parsed = read(String(value).trim());
  if (parsed === undefined) throw new UsageError(msg`${name} is ${quote(value)}; expected ${expected}`);
  return { [name]: parsed };
}

export function parseCaps(settings: CapSettings): Caps {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return Object.assign({}, ...given.map(([name, value]) => parseCap(name, value)));
}

/** Reads `name=value` pairs, as `--cap` and the Action's `caps` input give them. */
export function capsFromPairs(pairs: readonly string[]): CapSettings {
  const split = (pair: string): [string, string] => {
    const at = pair.indexOf('=');
    if (at < 0) throw new UsageError(msg`the cap ${quote(pair)} is not NAME=VALUE, such as max_archive_bytes=10MB`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1)];
  };
  return Object.fromEntries(pairs.map(split));
}

export function formatCap(name: string, value: number | Growth): string {
  if (typeof value !== 'number') return 'percent' in value ? `${value.percent}%` : formatSize(value.bytes);
  return name.endsWith('_bytes') ? formatSize(value) : formatCount(value);
}
