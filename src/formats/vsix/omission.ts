import type { ProjectFolder } from '../../package/description.js';
import { globMatcher } from '../../text/globs.js';
import { quote } from '../../text/message.js';
import type { Fields } from '../../util/fields.js';
import { textsOf } from '../../util/fields.js';

const IGNORE_FILE = '.vscodeignore';

/** Why vsce left out a file that the project has. It reads `.vscodeignore`, or else `files`. */
export function explainOmission(project: ProjectFolder, path: string, fields: Fields): string | undefined {
  // vsce takes each pattern for a folder too.
  const matches = (pattern: string): boolean => globMatcher([pattern, `${pattern.replace(/\/$/, '')}/**`])(path);
  const lines = project
    .readText(IGNORE_FILE)
    ?.split(/\r?\n/)
    .map((line) => line.trim());
  if (!lines) {
    const isLeftOut = Array.isArray(fields.files) && !textsOf(fields.files).some(matches);
    return isLeftOut ? `\`files\` in package.json leaves it out. Add ${quote(path)} to it.` : undefined;
  }
  // A line with "!" wins, wherever it stands.
  if (lines.some((line) => line.startsWith('!') && matches(line.slice(1)))) return undefined;
  const index = lines.findIndex((line) => /^[^#!]/.test(line) && matches(line));
  if (index < 0) return undefined;
  return `${quote(lines[index])} on line ${index + 1} of ${quote(IGNORE_FILE)} leaves it out. Add the line ${quote(`!${path}`)}.`;
}
