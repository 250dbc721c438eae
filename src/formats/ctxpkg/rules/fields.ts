import type { Manifest } from '../../../package/manifest.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { msg, quote, type Text } from '../../../text/message.js';
import { repeatsIn } from '../../../util/collections.js';
import { fieldsOf, listOf, textOf } from '../../../util/fields.js';
import validateContent from '../content.schema.json?validator';
import validateManifest from '../manifest.schema.json?validator';
import { type ContextPackage, isKnownKind } from '../parts.js';

/** The schema's pattern lets these days through in any month. */
const LATE_DAY = /^\d{4}-(0[1-9]|1[0-2])-(29|30|31)/;

function checkMembers(manifest: Manifest, content: Manifest, report: ReportFault): void {
  const kind = manifest.fields.kind ?? 'context';
  const hasLayer = listOf(manifest.fields.layers).includes('checkpoint');
  const expect = (member: string, isDue: boolean, cause: Text): void => {
    const isThere = content.get(member) != null;
    if (isThere !== isDue)
      report(msg`The content ${isDue ? 'lacks' : 'has'} ${quote(member)}, but ${cause}.`, content.at(member));
  };
  expect('documents', kind === 'skills', msg`kind is ${quote(kind)}`);
  expect('addon', kind === 'addon', msg`kind is ${quote(kind)}`);
  expect('checkpoint', hasLayer, `layers ${hasLayer ? 'has' : 'lacks'} "checkpoint"`);
  if (hasLayer && (kind !== 'context' || manifest.fields.schema_version !== 2))
    report('The checkpoint layer needs schema_version 2 and the kind "context".', manifest.at('layers'));
}

export const ctxpkgManifest: Rule<ContextPackage> = {
  id: 'ctxpkg/manifest',
  class: 'schema_error',
  level: 'error',
  summary: 'A manifest field is missing or ill-formed.',
  why: "The format's readers refuse the package.",
  example: 'day.ctxpkg:7: created_at is on 2026-02-30, which is no day of the calendar.',
  fix: 'Correct the field.',
  check({ manifest }, report): void {
    if (!manifest) return;
    const { schema_version: schemaVersion, layers } = manifest.fields;
    for (const { message, details } of manifest.schemaFaults(validateManifest)) {
      // A hash that is absent or ill-formed is never compared.
      const holdsHashes = details.pointer?.some((key) => key === 'integrity' || key === 'assets');
      report(message, { ...details, blocksRules: details.blocksRules || holdsHashes });
    }
    if (schemaVersion === 1 && Array.isArray(layers) && layers.length === 0)
      report('layers is empty, which only schema_version 2 allows.', manifest.at('layers'));
    for (const index of repeatsIn(listOf(layers), (layer) => layer))
      report('A layer is listed twice.', manifest.at('layers', index));
    for (const field of ['created_at', 'updated_at']) {
      const day = LATE_DAY.exec(textOf(manifest.get(field)))?.[0];
      if (day && !new Date(day).toJSON()?.startsWith(day))
        report(`${field} is on ${day}, which is no day of the calendar.`, manifest.at(field));
    }
  },
};

export const ctxpkgContent: Rule<ContextPackage> = {
  id: 'ctxpkg/content',
  class: 'schema_error',
  level: 'error',
  summary: 'A member of the content is missing or ill-formed.',
  why: "The format's readers refuse the package.",
  example: 'member.ctxpkg:21: In member.ctxpkg, context_graph is a list; expected an object or null.',
  fix: 'Correct the member, and pack again.',
  check({ content, skills: { documents } }, report): void {
    if (!content) return;
    for (const { message, details } of content.schemaFaults(validateContent)) report(message, details);
    const nodes = listOf(content.get('context_graph', 'nodes')).map(fieldsOf);
    for (const index of repeatsIn(nodes, (node) => node.id ?? node))
      report(
        msg`An earlier node also has the id ${quote(nodes[index]?.id)}.`,
        content.at('context_graph', 'nodes', index, 'id'),
      );
    for (const index of repeatsIn(documents, ({ fields }) => fields.path ?? fields))
      report(msg`The document ${quote(documents[index]?.fields.path)} is listed twice.`, documents[index]?.at('path'));
  },
};

export const ctxpkgKindMismatch: Rule<ContextPackage> = {
  id: 'ctxpkg/kind-mismatch',
  class: 'schema_error',
  level: 'error',
  summary: 'The kind, the layers and the content do not belong together.',
  why: 'A reader decides by the kind what to do with the content, and refuses one that does not fit.',
  example: 'no-addon.ctxpkg:22: The content lacks "addon", but kind is "addon".',
  fix: 'Give `documents` the kind skills, `addon` the kind addon, and `checkpoint` its layer; all need schema_version 2.',
  check({ manifest, content }, report): void {
    if (!manifest) return;
    const { schema_version: schemaVersion, kind } = manifest.fields;
    const isUnknown = typeof kind === 'string' && !isKnownKind(kind);
    if (schemaVersion === 1 && !isUnknown && (kind ?? 'context') !== 'context')
      report(msg`The kind ${quote(kind)} needs schema_version 2.`, manifest.at('kind'));
    if (content) checkMembers(manifest, content, report);
  },
};
