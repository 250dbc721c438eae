import { resolveInside } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { fieldName, msg, quote } from '../../../text/message.js';
import type { Pointer } from '../../../text/pointer.js';
import { fieldsOf, textOf } from '../../../util/fields.js';
import type { Extension } from '../manifests.js';

/** Where `contributes` names a file that a feature needs. `*` stands for every item or key. */
const NEEDED = [
  ...['grammars', 'themes', 'iconThemes', 'productIconThemes', 'snippets'].map((key) => [key, '*', 'path']),
  ['languages', '*', 'configuration'],
  ['jsonValidation', '*', 'url'],
  ['localizations', '*', 'translations', '*', 'path'],
  ['notebookRenderer', '*', 'entrypoint'],
  ['notebookRenderer', '*', 'entrypoint', 'path'],
  ['markdown.previewScripts', '*'],
  ['markdown.previewStyles', '*'],
];
/** Where it names a file that is only shown. */
const SHOWN = [
  ...[
    ['commands', '*'],
    ['languages', '*'],
    ['viewsContainers', '*', '*'],
    ['views', '*', '*'],
  ].flatMap((owner) => [
    [...owner, 'icon'],
    [...owner, 'icon', '*'],
  ]),
  ['icons', '*', 'default', 'fontPath'],
  ...['image', 'markdown', 'svg'].map((kind) => ['walkthroughs', '*', 'steps', '*', 'media', kind]),
];
/** A URL, a built-in icon such as `$(add)`, or a key to translate. */
const NO_FILE = /^[A-Za-z][\w+.-]*:|^[$%]|^$/;

function* textsAt(value: unknown, [key, ...rest]: readonly string[], pointer: Pointer): Generator<[Pointer, string]> {
  if (key === undefined && typeof value === 'string') yield [pointer, textOf(value)];
  if (key === undefined) return;
  const children = Array.isArray(value) ? [...value.entries()] : Object.entries(fieldsOf(value));
  for (const [name, child] of children)
    if (key === '*' || key === name) yield* textsAt(child, rest, [...pointer, name]);
}

export const vsixMissingContribution: Rule<Extension> = {
  id: 'vsix/missing-contribution',
  class: 'schema_error',
  level: 'error',
  summary:
    'A grammar, theme, snippet or other file that `contributes` names is not packed. For a picture, this is a warning.',
  why: 'The extension installs, and that feature does nothing.',
  example: 'extension/package.json:13: contributes.grammars[0].path names "./a.json", which is not in the extension.',
  fix: 'Build before packaging, and check .vscodeignore; `vsce ls` shows what is packed.',
  check({ manifest, tree }, report): void {
    for (const pattern of [...NEEDED, ...SHOWN]) {
      for (const [pointer, written] of textsAt(manifest.fields.contributes, pattern, ['contributes'])) {
        const path = resolveInside(written.replace(/#.*/, '')) ?? written;
        // A view's icon may also be the bare name of a built-in one.
        if (NO_FILE.test(written) || !/[./]/.test(written) || tree.has(path)) continue;
        report(
          msg`${fieldName(pointer)} names ${quote(written)}, which is not in the extension${tree.caseNote(path)}.`,
          {
            ...manifest.at(...pointer),
            severity: SHOWN.includes(pattern) ? 'warning' : undefined,
            absent: tree.caseNote(path) === '' ? [path] : undefined,
          },
        );
      }
    }
  },
};
