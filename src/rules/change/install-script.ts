import { placeOfDeclaration } from '../../package/change.js';
import { msg, quote } from '../../text/message.js';
import type { Rule } from '../rule.js';

export const changeInstallScriptAdded: Rule = {
  id: 'change/install-script-added',
  class: 'unwanted_content',
  level: 'warning',
  summary:
    "The package runs code on its own that the base does not: an npm or NuGet install script, a crate's build script, a wheel's `.pth` file.",
  why: 'It runs on the machine of every user, and pnpm, Bun and many companies block it.',
  example: 'package/package.json:7: The install script "postinstall" is new: "node index.js".',
  fix: 'Remove it if it serves only development. In package.json, `prepare` does not run for users.',
  checkChange(change, report): void {
    for (const added of change.declarations) {
      if (added.kind !== 'install_script' || added.old !== undefined) continue;
      const command = added.new ? msg`: ${quote(added.new)}` : '';
      report(msg`The install script ${quote(added.name)} is new${command}.`, {
        ...placeOfDeclaration(change, added),
        subject: added.name,
      });
    }
  },
};
