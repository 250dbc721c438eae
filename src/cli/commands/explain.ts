import { allRules } from '../../config/catalog.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { CLASSES } from '../../faults/taxonomy.js';
import { ruleUrl } from '../../report/links.js';
import { columns, joinLines, painter, wrap } from '../../report/terminal.js';
import { UsageError } from '../../system/errors.js';
import { toJson } from '../../text/escape.js';
import { unknownName } from '../../text/suggest.js';
import type { Call } from '../call.js';
import { STDOUT, styleFor, write } from '../io.js';

function adjusting({ id, kind, level }: RuleInfo): string[] {
  if (kind === 'fixed')
    return ['This rule cannot be lowered, ignored or baselined: it means that part of an artifact was not read.'];
  const upload =
    kind === 'upload'
      ? ['Only the public registry enforces this. `upload-rules: false` turns all such rules off.', '']
      : [];
  return [
    ...upload,
    'To set its findings aside, paste this into packgate.yml, and narrow it to the files that it is for:',
    '',
    'ignore:',
    `  - rule: ${id}`,
    '    # artifact: "demo-*"',
    '    # entry: "path/**"',
    '    reason: why this is intended',
    '',
    'To change its severity everywhere:',
    '',
    'rules:',
    `  ${id}: ${level === 'warning' ? '"off"' : 'warning'}`,
  ];
}

function explainOne(rule: RuleInfo): string[] {
  const style = styleFor(STDOUT);
  const paragraph = (text: string): string[] => [...wrap(text, Math.min(style.width ?? 100, 100)), ''];
  const facts = columns([
    ['class', `${rule.class} (${CLASSES[rule.class]})`],
    ['default', rule.level],
  ]).map((line) => `  ${line}`);
  return [
    painter(style)(rule.id, 'bold'),
    ...facts,
    '',
    ...paragraph(rule.summary),
    ...paragraph(`Why: ${rule.why}`),
    ...paragraph(`Example: ${rule.example}`),
    ...paragraph(`Fix: ${rule.fix}`),
    ...paragraph(ruleUrl(rule.id)),
    ...adjusting(rule),
  ];
}

export async function runExplain(call: Call): Promise<number> {
  const name = call.argument(0).replace(/\/\*?$/, '');
  const catalog = await allRules();
  const rules = catalog.filter(
    ({ id, class: errorClass }) => name === '' || id === name || errorClass === name || id.startsWith(`${name}/`),
  );
  if (rules.length === 0)
    throw new UsageError(unknownName('rule', name, [...catalog.map(({ id }) => id), ...Object.keys(CLASSES)]));
  const exact = rules.find(({ id }) => id === name);
  if (call.format === 'json') write(STDOUT, toJson({ rules }));
  else
    write(
      STDOUT,
      joinLines(exact ? explainOne(exact) : columns(rules.map(({ id, level, summary }) => [id, level, summary]))),
    );
  return 0;
}
