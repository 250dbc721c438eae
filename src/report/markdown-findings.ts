import type { Severity } from '../faults/taxonomy.js';
import { visible } from '../text/escape.js';
import type { LinkOptions } from './links.js';
import { ruleUrl } from './links.js';
import { code, fenced, markUpMessage, plain, prose } from './markup.js';
import type { Finding, SourceLocation } from './report.js';
import { codeFrame, entryPlace, moreNote, runsOf, withLine } from './wording.js';

export interface FindingLinks extends LinkOptions {
  linkToSource?(source: SourceLocation): string;
}

const SEVERITY_MARK: Record<Severity, string> = { error: '❌', warning: '⚠️', note: 'ℹ️' };

function findingLines(finding: Finding, options: FindingLinks): string[] {
  const { linkToSource } = options;
  const { source, severity, rule } = finding;
  const entry = entryPlace(finding);
  const sourceName = source && code(withLine(source.path, source.line));
  const url =
    source &&
    linkToSource?.(source).replace(
      /[()<>\s]/g,
      (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
    );
  const place = sourceName && url ? `[${sourceName}](${url})` : (sourceName ?? (entry && code(entry)));
  const more = moreNote(finding);
  const notes = `${finding.new ? ' **(new)**' : ''}${more ? ` _(${more})_` : ''}`;
  const facts = [`[${code(rule)}](${ruleUrl(rule, options)})`, plain(finding.class), ...(place ? [place] : [])];
  const frame = codeFrame({ ...finding, line: source?.line ?? finding.line })
    .map(visible)
    .join('\n');
  return [
    `- ${SEVERITY_MARK[severity]} ${markUpMessage(finding)}${notes}`,
    `  <br>${facts.join(' · ')}`,
    ...(frame === ''
      ? []
      : fenced(frame, 'text')
          .split('\n')
          .map((line) => `  ${line}`)),
  ];
}

export function findingBlocks(findings: readonly Finding[], options: FindingLinks): string[] {
  return runsOf(findings).flatMap((run) => [
    ...run.flatMap((finding) => findingLines(finding, options)),
    `  ${run.at(-1)?.snippet ? '' : '<br>'}💡 ${prose(run[0].hint)}`,
    '',
  ]);
}
