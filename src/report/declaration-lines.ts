import { formatCount } from '../text/units.js';
import { groupBy } from '../util/collections.js';
import { shorten } from '../util/strings.js';
import type { DeclarationChange, DeclarationKind } from './changes.js';
import { DECLARATION_KINDS } from './changes.js';
import { columns } from './terminal.js';

// Changed declarations in words, for every format that shows them.

const LABELS: Record<DeclarationKind, string> = {
  install_script: 'Install scripts',
  dependency: 'Dependencies',
  command: 'Commands',
  entry_point: 'Entry points',
  package: 'Packages',
  feature: 'Features',
  license: 'Licence',
  runtime: 'Runs on',
  platform: 'Platforms',
  setting: 'Settings',
};

const NAMES_IN_A_LINE = 4;
const MAX_VALUE_LENGTH = 160;

export interface DeclarationGroup {
  label: string;
  lines: string[];
}

/** Makes a text from a package safe for the format, and sets it as code. */
type Code = (text: string) => string;

/** `changes` are alike but for their names. */
function describe(changes: readonly DeclarationChange[], code: Code, namesInALine: number): string {
  const { old, new: now } = changes[0] as DeclarationChange;
  const show = (text: string): string => code(shorten(text, MAX_VALUE_LENGTH));
  const named = changes.slice(0, namesInALine).flatMap(({ name }) => (name === '' ? [] : show(name)));
  const names =
    named.join(', ') + (changes.length > namesInALine ? ` and ${formatCount(changes.length - namesInALine)} more` : '');
  const labelled = (value: string): string => [names, value].filter(Boolean).join(': ');
  if (old === undefined) return `added ${labelled(now ? show(now) : '')}`;
  if (now === undefined) return `removed ${labelled(old ? show(old) : '')}`;
  return labelled([old, now].map((value) => (value === '' ? 'nothing' : show(value))).join(' → '));
}

/** By kind, with at most `limit` lines for each. What was removed or added comes before what only changed. */
export function declarationGroups(
  changes: readonly DeclarationChange[],
  code: Code,
  limit: number = Infinity,
): DeclarationGroup[] {
  const rank = (change: DeclarationChange): number => (change.new === undefined ? 0 : change.old === undefined ? 1 : 2);
  return DECLARATION_KINDS.flatMap((kind) => {
    const own = changes.filter((change) => change.kind === kind).sort((a, b) => rank(a) - rank(b));
    const alike = [...groupBy(own, (change) => JSON.stringify([change.old, change.new])).values()];
    const lines = alike
      .slice(0, limit)
      .map((group) => describe(group, code, limit === Infinity ? Infinity : NAMES_IN_A_LINE));
    const rest = alike.slice(limit).flat().length;
    return own.length === 0
      ? []
      : { label: LABELS[kind], lines: rest > 0 ? [...lines, `…and ${formatCount(rest)} more`] : lines };
  });
}

/** For a terminal. The lines still have to be made safe. */
export function declarationColumns(changes: readonly DeclarationChange[], limit?: number): string[] {
  const groups = declarationGroups(changes, (text) => text, limit);
  return columns(groups.flatMap(({ label, lines }) => lines.map((line, index) => [index === 0 ? label : '', line])));
}
