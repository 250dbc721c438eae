import type { Rule } from '../../../rules/rule.js';
import { msg, quoteSome } from '../../../text/message.js';
import { formatCount, formatSize, MiB } from '../../../text/units.js';
import { isAscii } from '../../../util/strings.js';
import { DEBUG_SYMBOLS } from '../debug-symbols.js';
import type { PythonPackage } from '../distribution.js';

const LARGE = { packed: 50 * MiB, unpacked: 75 * MiB, files: 2000 };
const PROJECT_FILE =
  /(?:^|\/)(?:\.(?:appveyor|binder|circleci|github|vscode)\/|(?:\.?appveyor\.yml|\.?azure-pipelines\.yml|\.cirrus\.(?:star|yml)|\.?codecov\.yml|\.gitignore|\.gitpod\.yml|\.hadolint\.yaml|\.readthedocs\.ya?ml|\.travis\.yml)$)/;
const SAME_KIND = [
  ['.yml', '.yaml'],
  ['.jpg', '.jpeg'],
  ['.htm', '.html'],
  ['.cc', '.cpp'],
  ['.tif', '.tiff'],
  ['.jsonl', '.ndjson'],
];

export const pythonLarge: Rule<PythonPackage> = {
  id: 'python/large',
  class: 'size_limit_exceeded',
  level: 'note',
  summary: 'The file is above 50 MiB, unpacks to more than 75 MiB, or has more than 2,000 files.',
  why: 'Installs are slow, and platforms with a size limit, such as serverless ones, may not fit it.',
  example: 'The file has 14.7 KiB, and unpacks to 145 B in 2,001 files.',
  fix: 'Leave out what users do not need.',
  check({ tree }, report, { size, archive: { fileBytes } }): void {
    const count = tree.files.size;
    if (size > LARGE.packed || fileBytes > LARGE.unpacked || count > LARGE.files)
      report(
        `The file has ${formatSize(size)}, and unpacks to ${formatSize(fileBytes)} in ${formatCount(count)} files.`,
      );
  },
};

export const pythonDebugSymbols: Rule<PythonPackage> = {
  id: 'python/debug-symbols',
  class: 'unwanted_content',
  level: 'off',
  summary: 'A native library has debug symbols.',
  why: 'They are often larger than the code itself.',
  example: 'demo-1.0.0/a.so: The library has a DWARF debug section.',
  fix: 'Strip it, or build without -g.',
  check({ tree }, report): void {
    for (const entry of tree.files.values())
      if (tree.fact(DEBUG_SYMBOLS, entry)) report('The library has a DWARF debug section.', { entry: entry.path });
  },
};

export const pythonProjectFiles: Rule<PythonPackage> = {
  id: 'python/project-files',
  class: 'unwanted_content',
  level: 'off',
  summary: 'Settings for CI, editors or version control are packed.',
  why: 'Every user downloads them, and none needs them.',
  example: 'demo-1.0.0/.travis.yml: The file serves only the development of the project.',
  fix: "Correct the build backend's list of packages and files.",
  check({ tree }, report): void {
    for (const [path, entry] of tree.files)
      if (PROJECT_FILE.test(path))
        report('The file serves only the development of the project.', { entry: entry.path });
  },
};

export const pythonMixedExtensions: Rule<PythonPackage> = {
  id: 'python/mixed-extensions',
  class: 'schema_error',
  level: 'off',
  summary: 'One kind of file has two extensions, such as `.yml` and `.yaml`.',
  why: 'A pattern that lists one of the two misses the other.',
  example: 'The package uses both of ".yml", ".yaml".',
  fix: 'Use one of them throughout.',
  check({ tree }, report): void {
    const extensions = new Set(tree.paths.map((path) => path.slice(path.lastIndexOf('.'))));
    for (const pair of SAME_KIND)
      if (pair.every((extension) => extensions.has(extension)))
        report(msg`The package uses both of ${quoteSome(pair)}.`, { subject: pair[0] });
  },
};

export const pythonAwkwardPath: Rule<PythonPackage> = {
  id: 'python/awkward-path',
  class: 'schema_error',
  level: 'off',
  summary: 'A path has a space or a character outside ASCII.',
  why: 'Shell scripts, and systems without a UTF-8 locale, trip over such names.',
  example: 'demo-1.0.0/a b: The path has a space or a character outside ASCII.',
  fix: 'Rename the file.',
  check({ tree }, report): void {
    for (const [path, entry] of tree.files)
      if (path.includes(' ') || !isAscii(path))
        report('The path has a space or a character outside ASCII.', { entry: entry.path });
  },
};
