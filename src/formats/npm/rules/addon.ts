import { resolveInside } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { fieldName, msg, quote } from '../../../text/message.js';
import { KiB } from '../../../text/units.js';
import type { InstallCommand } from '../install-commands.js';
import type { NpmPackage } from '../package-json.js';

const GYP_FILE = 'binding.gyp';
const SOURCE_LIST = /['"]sources['"]\s*:\s*\[([^[\]]*)/g;
/** A name without a variable of gyp in it. */
const PLAIN_SOURCE = /['"]([\w./+-]+\.(?:c|cc|cpp|cxx|m|mm))['"]/g;

function runsNodeGyp({ words: [program, ...rest], folder }: InstallCommand): boolean {
  const isElsewhere = folder !== '.' || rest.some((word) => /^(?:-C|--directory)/.test(word));
  return program === 'node-gyp' && !isElsewhere && rest.some((word) => /^(?:rebuild|configure|build)$/.test(word));
}

/** The sources that every platform compiles: those before the first condition, action or further target. */
function* certainSources(gyp: string): Generator<{ path: string; line: number }> {
  const text = gyp.replace(/^[ \t]*#.*$/gm, '');
  const [certain = ''] = /['"](?:actions|rules)['"]/.test(text) ? [] : text.split(/['"](?:target_)?conditions['"]/, 1);
  for (const [, list = ''] of certain.matchAll(SOURCE_LIST)) {
    for (const [quoted, path = ''] of list.replace(/#.*/g, '').matchAll(PLAIN_SOURCE))
      yield { path, line: certain.slice(0, certain.indexOf(quoted)).split('\n').length };
  }
}

/** Far more than a real one has. */
const MAX_GYP_BYTES = 64 * KiB;

export const npmAddonSources: Rule<NpmPackage> = {
  id: 'npm/addon-sources',
  class: 'schema_error',
  level: 'error',
  summary:
    'The install runs node-gyp, but `binding.gyp` or a source that it lists is not packed. Where that build is only a fallback, this is a warning.',
  why: 'The install fails when it compiles the addon.',
  example: 'package/package.json:7: scripts.install runs node-gyp, but binding.gyp is not in the package.',
  fix: 'Add binding.gyp and the sources to `files`.',
  check({ manifest, tree, installCommands }, report): void {
    const command = installCommands.find(runsNodeGyp);
    const gyp = tree.get(GYP_FILE);
    const severity = command?.isConditional || command?.mayFail ? 'warning' : undefined;
    if (command && !gyp) {
      const pointer = ['scripts', command.event];
      report(msg`${fieldName(pointer)} runs node-gyp, but binding.gyp is not in the package.`, {
        ...manifest.at(...pointer),
        severity,
        absent: [GYP_FILE],
      });
    }
    // npm runs node-gyp by itself for a package that has no script for the install.
    const isImplied =
      manifest.fields.gypfile !== false && installCommands.every(({ event }) => event === 'postinstall');
    // An earlier command may fetch or generate sources.
    const isFirst = command === installCommands[0] || command?.isConditional;
    if (!gyp || gyp.size > MAX_GYP_BYTES || !(isImplied || (command && isFirst))) return;
    for (const { path, line } of certainSources(tree.bytes(gyp)?.toString() ?? '')) {
      const inside = resolveInside(path);
      if (inside === undefined || tree.has(inside) || /^(?:node_modules|build)\//.test(inside)) continue;
      report(msg`The source ${quote(path)} is not in the package${tree.caseNote(inside)}.`, {
        entry: gyp.path,
        line,
        subject: path,
        severity,
        absent: [inside],
        sharesCause: true,
      });
    }
  },
};
