import { type Inspection, inspectionOf } from '../../operations/inspect.js';
import { shownFilesOf } from '../../package/contents.js';
import type { SizedFile } from '../../report/changes.js';
import { columns, joinLines, painter, type TerminalOptions } from '../../report/terminal.js';
import { findingLines } from '../../report/text.js';
import { withChecked } from '../../run/single.js';
import { toJson, visible } from '../../text/escape.js';
import { formatSize, plural } from '../../text/units.js';
import { fieldsOf, isObject } from '../../util/fields.js';
import { shorten } from '../../util/strings.js';
import type { Call } from '../call.js';
import { outputOf } from '../output.js';

const SHOWN_ITEMS = 30;

function inline(value: unknown): string {
  if (Array.isArray(value)) return value.map(inline).join(', ') || '–';
  if (isObject(value))
    return (
      Object.entries(value)
        .map(([key, inner]) => `${key}=${inline(inner)}`)
        .join('  ') || '–'
    );
  return shorten(String(value ?? ''), 200) || '–';
}

function isSize(key: string, value: unknown): value is number {
  return key.endsWith('_size') && typeof value === 'number';
}

/** Items that have sizes are for comparing, as an image's layers are, and so get a table. */
function listLines(items: readonly unknown[]): string[] {
  const fields = Object.entries(fieldsOf(items[0]));
  if (!fields.some(([key, value]) => isSize(key, value))) return items.map(inline);
  const rows = items.map((item) =>
    Object.entries(fieldsOf(item)).map(([key, value]) => (isSize(key, value) ? formatSize(value) : inline(value))),
  );
  const numeric = fields.flatMap(([, value], index) => (typeof value === 'number' ? index : []));
  return columns([fields.map(([key]) => key.replace(/_size$/, '').replaceAll('_', ' ')), ...rows], numeric);
}

function rowsOf(label: string, value: unknown): string[][] {
  const items = Array.isArray(value)
    ? listLines(value)
    : isObject(value)
      ? Object.entries(value).map(([key, inner]) => `${key}: ${inline(inner)}`)
      : [isSize(label, value) ? formatSize(value) : inline(value)];
  const shown =
    items.length > SHOWN_ITEMS
      ? [...items.slice(0, SHOWN_ITEMS), `… and ${items.length - SHOWN_ITEMS} more; --format json has them all`]
      : items;
  return (shown.length > 0 ? shown : ['–']).map((item, index) => [
    index === 0 ? label.replaceAll('_', ' ') : '',
    visible(item),
  ]);
}

function renderInspection(inspection: Inspection, style: TerminalOptions): string {
  const { path, profile, container, size, sha256, files, unpacked_size, identity, details, verdict, findings } =
    inspection;
  const facts = {
    profile: container && container !== profile ? `${profile} (${container})` : profile,
    ...(identity && { identity: `${identity.name} ${identity.version}` }),
    sha256,
    size: `${formatSize(size)}; ${plural(files, 'file')}, ${formatSize(unpacked_size)} unpacked`,
    ...details,
    verdict,
  };
  const table = columns(Object.entries(facts).flatMap(([label, value]) => rowsOf(label, value))).map(
    (line) => `  ${line}`,
  );
  return joinLines([
    painter(style)(path, 'bold'),
    ...table,
    ...findingLines(
      findings.filter(({ severity }) => severity !== 'note'),
      style,
    ),
  ]);
}

async function renderPage({ path, identity, size }: Inspection, files: SizedFile[]): Promise<string> {
  const { inspectionPage } = await import('../../report/html/inspection-page.js');
  return inspectionPage(shorten(identity ? `${identity.name} ${identity.version}` : path, 300), size, files);
}

export async function runInspect(call: Call): Promise<number> {
  const { format } = call;
  const output = outputOf(call);
  const { inspection, files } = await withChecked(call.argument(0), call.policy, {}, (checked) => ({
    inspection: inspectionOf(checked),
    files: format === 'html' ? shownFilesOf(checked.pkg) : [],
  }));
  if (format === 'html') output.write(await renderPage(inspection, files));
  else output.write(format === 'json' ? toJson(inspection) : renderInspection(inspection, output.style));
  return inspection.ok ? 0 : 1;
}
