import { xmlText } from '../markup.js';
import { joinLines } from '../terminal.js';

// One page that needs nothing else. It has no script, and its policy allows none, whatever a package's text holds.

const STYLE = `
:root { color-scheme: light dark; --text: #1f2328; --dim: #59636e; --page: #fff; --panel: #f6f8fa; --line: #d1d9e0;
  --added: #8ddb9c; --removed: #ffaba8; --changed: #f2d574; --renamed: #a8d3ff; --same: #dde3e9;
  --added-line: #dafbe1; --removed-line: #ffebe9; --shade: 82%; }
@media (prefers-color-scheme: dark) { :root { --text: #f0f6fc; --dim: #9198a1; --page: #0d1117; --panel: #151b23; --line: #3d444d;
  --added: #1c6b30; --removed: #8e2a2a; --changed: #75570a; --renamed: #1c4f8f; --same: #2f3742;
  --added-line: #12261e; --removed-line: #2d1517; --shade: 28%; } }
body { max-width: 1200px; margin: 0 auto; padding: 16px 24px 48px; font: 14px/1.5 system-ui, sans-serif; color: var(--text); background: var(--page); overflow-wrap: anywhere; }
h1 { font-size: 22px; margin: 8px 0 4px; }
h2 { font-size: 16px; margin: 28px 0 8px; }
code, pre { font: 12px/1.5 ui-monospace, monospace; }
table { border-collapse: collapse; width: 100%; }
th, td { padding: 4px 16px 4px 0; text-align: left; vertical-align: top; border-top: 1px solid var(--line); }
th { width: 1%; white-space: nowrap; }
.dim, figcaption span { color: var(--dim); }
.maps { display: flex; flex-wrap: wrap; gap: 16px; }
figure { flex: 1 1 460px; margin: 0; }
.map { display: block; width: 100%; font-size: 11px; }
.map text { fill: var(--text); pointer-events: none; }
.map rect { fill: var(--fill); }
.map rect:hover { stroke: var(--text); }
.folder { --fill: var(--panel); stroke: var(--line); }
.added { --fill: var(--added); } .removed { --fill: var(--removed); } .changed { --fill: var(--changed); }
.renamed { --fill: var(--renamed); } .same { --fill: var(--same); }
${Array.from({ length: 8 }, (_, index) => `.hue${index} { --fill: hsl(${(210 + 135 * index) % 360} 55% var(--shade)); }`).join(' ')}
.tag { flex: none; display: inline-block; width: 72px; border-radius: 4px; background: var(--fill); font-size: 12px; text-align: center; }
.file { border-top: 1px solid var(--line); }
.row { display: flex; gap: 12px; align-items: baseline; padding: 4px 0; }
.row > :nth-child(2) { flex: 1; }
.size { white-space: nowrap; }
.row::after { content: ""; flex: none; width: 44px; color: var(--dim); text-align: right; }
summary.row { cursor: pointer; }
summary.row::after { content: "diff ▸"; }
[open] > summary.row::after { content: "diff ▾"; }
pre { margin: 0 0 12px; background: var(--panel); white-space: pre-wrap; }
pre > * { display: block; padding: 0 8px; text-decoration: none; }
pre ins { background: var(--added-line); } pre del { background: var(--removed-line); }
`;

/** `body` is HTML already. */
export function htmlPage(title: string, body: readonly string[]): string {
  return joinLines([
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${xmlText(title)}</title>`,
    `<style>${STYLE}</style>`,
    `<h1>${xmlText(title)}</h1>`,
    ...body,
    '</html>',
  ]);
}

export function htmlCode(text: string): string {
  return `<code>${xmlText(text)}</code>`;
}
