import { DocumentError } from '../../../documents/document.js';
import type { Rule } from '../../../rules/rule.js';
import type { Text } from '../../../text/message.js';
import { msg, quote } from '../../../text/message.js';
import type { Fields } from '../../../util/fields.js';
import { fieldsOf, textOf } from '../../../util/fields.js';
import type { ContextPackage } from '../parts.js';

const SLUG = /^(?!-)[a-z0-9-]+(?<!-)$/;

/** What a client needs to start the addon or to reach it. */
function hasEndpoint({ transport, command, url }: Fields): boolean {
  return textOf(transport === 'http' ? url : command).trim() !== '';
}

export const ctxpkgAddon: Rule<ContextPackage> = {
  id: 'ctxpkg/addon',
  class: 'schema_error',
  level: 'error',
  summary: "An addon's manifest is not TOML, differs from the package in name or version, or has nothing to run.",
  why: 'The reference reader refuses the package.',
  example: 'other-name.ctxpkg:22: The addon is named "other", but the package "demo".',
  fix: "Give `[addon]` the package's name and version, and `[mcp]` a `command`, or a `url` with the transport http.",
  check({ manifest, content, addon }, report): void {
    if (!manifest || !addon) return;
    const reportPart = (subject: string, message: Text): void =>
      report(message, { ...content?.at('addon', 'manifest_toml'), subject });
    if (addon instanceof DocumentError) {
      reportPart('syntax', msg`The addon's manifest ${addon.clause}.`);
      return;
    }

    const { name, version } = fieldsOf(addon.addon);
    const slug = textOf(manifest.fields.name).replace(/^.*\//, '');
    if (name !== slug) reportPart('name', msg`The addon is named ${quote(name)}, but the package ${quote(slug)}.`);
    else if (!SLUG.test(slug))
      reportPart('name', msg`The addon is named ${quote(name)}; expected lower-case letters, digits and inner dashes.`);
    if (version !== manifest.fields.version)
      reportPart(
        'version',
        msg`The addon's version is ${quote(version)}, but the package's ${quote(manifest.fields.version)}.`,
      );
    if (!hasEndpoint(fieldsOf(addon.mcp))) reportPart('mcp', "The addon's manifest has nothing to run under [mcp].");
  },
};
