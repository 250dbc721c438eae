// Why npm left out a file that the project has.

import ignore from 'ignore';
import type { ProjectFolder } from '../../package/description.js';
import { firstFolder, segmentsOf } from '../../package/paths.js';
import { quote } from '../../text/message.js';
import type { Fields } from '../../util/fields.js';
import { textsOf } from '../../util/fields.js';

/** In each folder, npm reads the first of these that is there. */
const IGNORE_FILES = ['.npmignore', '.gitignore'];

/** The last of some lines, in the syntax of .gitignore, that keeps a path out. */
function findMatchingLine(lines: readonly string[], path: string): { pattern: string; line: number } | undefined {
  const patterns = lines.map((pattern, index) => ({ pattern, mark: String(index + 1) }));
  const { ignored, rule } = ignore().add(patterns).checkIgnore(path);
  return ignored && rule ? { pattern: rule.pattern.trim(), line: Number(rule.mark) } : undefined;
}

function explainIgnoreFile(project: ProjectFolder, folder: string, path: string): string | undefined {
  const name = IGNORE_FILES.find((candidate) => project.readText(folder + candidate) !== undefined);
  const inside = path.slice(folder.length);
  const match = name && findMatchingLine(project.readText(folder + name)?.split(/\r?\n/) ?? [], inside);
  if (!match) return undefined;
  const cause = `${quote(match.pattern)} on line ${match.line} of ${quote(folder + name)} leaves it out`;
  // A file below an ignored folder cannot be taken back by itself.
  const [top] = inside
    .split('/')
    .map((_, depth, segments) => segments.slice(0, depth + 1).join('/') + (depth + 1 < segments.length ? '/' : ''))
    .filter((part) => findMatchingLine([match.pattern], part));
  if (name === '.npmignore') return `${cause}. Add the line ${quote(`!/${top}`)} below it.`;
  if (folder !== '') return `${cause}. Put an empty .npmignore beside that file, which npm then reads instead.`;
  return `${cause}, since there is no .npmignore. Add \`files\` to package.json, with ${quote(itemFor(path))} and all else that users need.`;
}

/** The item of `files` that packs a file: its top folder, if it has one. */
function itemFor(path: string): string {
  return firstFolder(path) || path;
}

function explainFilesField(files: readonly string[], path: string): string | undefined {
  // Each item counts from the root, and the last that matches decides.
  const matches = (item: string): boolean =>
    findMatchingLine([`/${item.replace(/^!?\.?\/?(?<!\.)|\/$/g, '')}`], path) !== undefined;
  const last = files.findLast(matches);
  if (last?.startsWith('!')) return `${quote(last)} in \`files\` leaves it out. Add ${quote(path)} after it.`;
  if (last !== undefined) return undefined;
  const isFolderListed = files.some((item) => firstFolder(item) === itemFor(path));
  return `\`files\` in package.json leaves it out. Add ${quote(isFolderListed ? path : itemFor(path))} to it.`;
}

/** `fields` are those of the packed package.json. */
export function explainOmission(project: ProjectFolder, path: string, fields: Fields): string | undefined {
  const hasFiles = Array.isArray(fields.files);
  const folders = segmentsOf(path).map((_, depth, segments) =>
    segments
      .slice(0, depth)
      .map((name) => `${name}/`)
      .join(''),
  );
  // With `files`, npm reads no ignore file in the root, but still those below it.
  const causes = folders.map((folder) =>
    hasFiles && folder === ''
      ? explainFilesField(textsOf(fields.files), path)
      : explainIgnoreFile(project, folder, path),
  );
  return causes.find((cause) => cause !== undefined);
}
