import { isAscii, quoteSome } from '../../model/text.js';
import { formatCount, formatSize, MiB } from '../../model/units.js';
import type { Package } from '../../rules/package.js';
import type { Tree } from '../../rules/tree.js';
import { DEBUG_SYMBOLS } from './debug-symbols.js';
import { flag } from './rules.js';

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

/** What pydistcheck looks for, beyond the rules that every format shares. */
export function checkAdvice(pkg: Package, tree: Tree): void {
  const { fileBytes } = pkg.reading;
  if (pkg.size > LARGE.packed || fileBytes > LARGE.unpacked || tree.files.size > LARGE.files) {
    flag(
      pkg,
      'python/large',
      `The file has ${formatSize(pkg.size)}, and unpacks to ${formatSize(fileBytes)} in ${formatCount(tree.files.size)} files.`,
    );
  }
  for (const [path, entry] of tree.files) {
    const where = { entry: entry.path };
    if (pkg.result(DEBUG_SYMBOLS, entry))
      flag(pkg, 'python/debug-symbols', 'The library has a DWARF debug section.', where);
    if (PROJECT_FILE.test(path))
      flag(pkg, 'python/project-files', 'The file serves only the development of the project.', where);
    if (path.includes(' ') || !isAscii(path))
      flag(pkg, 'python/awkward-path', 'The path has a space or a character outside ASCII.', where);
  }
  const extensions = new Set(tree.paths.map((path) => path.slice(path.lastIndexOf('.'))));
  for (const kind of SAME_KIND.filter((pair) => pair.every((extension) => extensions.has(extension)))) {
    flag(pkg, 'python/mixed-extensions', `The package uses both of ${quoteSome(kind)}.`, { subject: kind[0] });
  }
}
