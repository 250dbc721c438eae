import { posix } from 'node:path';
import { baseName } from '../../../../package/paths.js';
import type { Rule, RunArtifact } from '../../../../rules/rule.js';
import { msg, quote, quoteSome } from '../../../../text/message.js';
import { groupBy } from '../../../../util/collections.js';
import { compareBytes } from '../../../../util/strings.js';
import { inclusionFix } from '../../backends.js';

/** What a package's folder holds for the build, the tests or the reader, and not for users. */
const NOT_INSTALLED =
  /\.(?:[ch](?:pp|xx|c|h)?|inc|inl|ipp|tpp|cu|m|mm|s|f\d*|pyf|rs|go|pyx|px[di]|pyi|in|tp|src|pot?|md|rst|proto|cmake|ipynb|orig|py[co]|lock|sh|bat|tsx?|scss|map)$|(?:^|\/)(?:\.|(?:meson\.\w+|CMakeLists\.txt|Makefile|BUILD|(?:LICEN[CS]E|README|NOTICE|COPYING|AUTHORS|TODO)[^/]*|conftest\.py|setup\.py|pyproject\.toml)$|(?:benchmarks?|node_modules)\/)|_tests?\//i;

const MAX_PACKAGES = 100;

function isWheel({ report }: RunArtifact): boolean {
  return report.identity?.variant !== 'sdist';
}

/** Each wheel of the run with the sdist of its release. */
function* twinsIn(artifacts: readonly RunArtifact[]): Generator<[wheel: RunArtifact, sdist: RunArtifact]> {
  const python = artifacts.filter(
    ({ report, comparedPaths }) => report.identity?.ecosystem === 'pypi' && comparedPaths,
  );
  for (const release of groupBy(
    python,
    (artifact) => `${artifact.release?.project} ${artifact.release?.version}`,
  ).values()) {
    const sdist = release.find((artifact) => !isWheel(artifact));
    for (const wheel of release.filter(isWheel)) if (sdist) yield [wheel, sdist];
  }
}

/** The files that each of the two has in the folders of the wheel's packages, by their paths in site-packages. */
function packageFiles(wheel: RunArtifact, sdist: RunArtifact): { installed: Set<string>; sources: Set<string> } {
  const [inWheel, inSdist] = [new Set(wheel.comparedPaths), new Set(sdist.comparedPaths)];
  const packages = [...inWheel]
    .filter((path) => path.endsWith('/__init__.py'))
    .map((path) => path.slice(0, -'__init__.py'.length));
  const outermost = packages
    .filter((folder) => !inWheel.has(posix.join(folder, '../__init__.py')))
    .slice(0, MAX_PACKAGES);
  const result = { installed: new Set<string>(), sources: new Set<string>() };
  for (const folder of outermost) {
    const prefix = ['', 'src/', 'lib/', 'python/'].find((candidate) => inSdist.has(`${candidate}${folder}__init__.py`));
    if (prefix === undefined) continue;
    for (const path of inWheel) if (path.startsWith(folder)) result.installed.add(path);
    for (const path of inSdist) if (path.startsWith(prefix + folder)) result.sources.add(path.slice(prefix.length));
  }
  return result;
}

function withoutExtensions(path: string): string {
  return path.replace(/\.[^/]*$/, '');
}

export const wheelLacksSdistFiles: Rule = {
  id: 'wheel/lacks-sdist-files',
  class: 'schema_error',
  level: 'warning',
  summary:
    "The sdist of the same run has modules, data or `py.typed` in the package's folder, and the wheel lacks them.",
  why: 'The package works from a checkout, and fails for users when it reaches for those files.',
  example: 'The wheel lacks "demo/words.txt", which "demo-1.0.0.tar.gz" has.',
  fix: "Correct the build backend's list of packages and files.",
  checkRun(artifacts, report): void {
    for (const [wheel, sdist] of twinsIn(artifacts)) {
      const { installed, sources } = packageFiles(wheel, sdist);
      // A module may have been compiled.
      const stems = new Set([...installed].filter((path) => /\.(?:so|pyd)$/.test(path)).map(withoutExtensions));
      const isPure = wheel.report.identity?.variant?.endsWith('-none-any');
      const lacking = [...sources]
        .filter((path) => !installed.has(path) && !stems.has(withoutExtensions(path)) && !NOT_INSTALLED.test(path))
        // The folder of a package with native code also holds all that generates that code.
        .filter((path) => isPure || path.endsWith('/py.typed'))
        .sort(compareBytes);
      const kind = lacking.some((path) => path.endsWith('.py')) ? 'module' : 'data';
      if (lacking.length > 0)
        report(wheel, msg`The wheel lacks ${quoteSome(lacking)}, which ${quote(baseName(sdist.report.path))} has.`, {
          fix: inclusionFix(wheel.builder, kind),
        });
    }
  },
};

export const wheelBeyondSdist: Rule = {
  id: 'wheel/beyond-sdist',
  class: 'unwanted_content',
  level: 'note',
  summary: 'The wheel has modules that the sdist of the same run lacks.',
  why: 'Unless the build generates them, they are left over from an earlier build, or the sdist builds an incomplete wheel.',
  example: 'The wheel has "demo/old.py", which "demo-1.0.0.tar.gz" lacks.',
  fix: 'Build with `python -m build`, which makes the wheel from the sdist.',
  checkRun(artifacts, report): void {
    for (const [wheel, sdist] of twinsIn(artifacts)) {
      const { installed, sources } = packageFiles(wheel, sdist);
      const extra = [...installed]
        .filter((path) => path.endsWith('.py') && !sources.has(path) && !/version/i.test(baseName(path)))
        .sort(compareBytes);
      if (extra.length > 0)
        report(wheel, msg`The wheel has ${quoteSome(extra)}, which ${quote(baseName(sdist.report.path))} lacks.`);
    }
  },
};
