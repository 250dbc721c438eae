const BINARY_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

export const KiB: number = 1024;
export const MiB: number = 1024 * KiB;
export const GiB: number = 1024 * MiB;

/** Reads `1048576`, `10MB` or `1.5 GiB`, in any letter case. */
export function parseSize(text: string): number | undefined {
  const match = /^(\d+(?:\.\d+)?)\s*(?:([kmgt])(i?)b|b)?$/i.exec(text.trim());
  if (!match || (!match[2] && !Number.isInteger(Number(match[1])))) return undefined;
  const power = match[2] ? 'kmgt'.indexOf(match[2].toLowerCase()) + 1 : 0;
  const bytes = Math.round(Number(match[1]) * (match[3] ? 1024 : 1000) ** power);
  return Number.isSafeInteger(bytes) ? bytes : undefined;
}

export function formatSize(bytes: number): string {
  let value = Math.abs(bytes);
  let unit = 0;
  for (; value >= 1024 && unit < BINARY_UNITS.length - 1; unit++) value /= 1024;
  return `${bytes < 0 ? '-' : ''}${Number(value.toFixed(value < 100 ? 1 : 0))} ${BINARY_UNITS[unit]}`;
}

export function formatDelta(bytes: number): string {
  return `${bytes > 0 ? '+' : ''}${formatSize(bytes)}`;
}

// Not toLocaleString: loading ICU costs more than checking a small package.
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** Both sizes, exact when rounding would make them look equal. */
export function formatSizePair(seen: number, allowed: number): [string, string] {
  const exact = formatSize(seen) === formatSize(allowed);
  return exact ? [plural(seen, 'byte'), plural(allowed, 'byte')] : [formatSize(seen), formatSize(allowed)];
}

export function formatMode(mode: number): string {
  return mode.toString(8).padStart(4, '0');
}

export function formatTime(seconds: number): string {
  const date = new Date(seconds * 1000);
  return Number.isNaN(date.getTime()) ? `${seconds} s` : date.toISOString().replace(/\.\d+Z$/, 'Z');
}
