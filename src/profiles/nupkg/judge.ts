import type { Entry } from '../../archive/entry.js';
import { quoteSome } from '../../model/text.js';
import { formatTime } from '../../model/units.js';
import { repeatsIn } from '../../model/values.js';
import type { Package } from '../../rules/package.js';
import { checkContainment } from '../../rules/paths.js';
import { filesOf, normalise, percentDecode, Tree } from '../../rules/tree.js';
import { readXml } from '../../rules/xml-manifest.js';
import type { Description, Judge } from '../profile.js';
import { Nuspec } from './nuspec.js';
import { flag } from './rules.js';
import { normalVersion } from './versions.js';

const DAY_SECONDS = 86_400;

function checkEntries(pkg: Package, nuspec: Entry | undefined): void {
  const files = filesOf(pkg.entries);
  const repeats = new Set(repeatsIn(files, ({ path }) => normalise(percentDecode(path)).toLowerCase()));
  files.forEach((entry, index) => {
    const path = percentDecode(entry.path);
    const refuse = (subject: string, message: string): void =>
      flag(pkg, 'nupkg/upload-entry', message, { entry: entry.path, subject });
    // NuGet decodes a name before it writes the file, so %2e%2e climbs like "..".
    if (path !== entry.path) checkContainment(pkg, entry, path);
    if (nuspec && entry !== nuspec && /\.nuspec$/i.test(path)) refuse('nuspec', 'The package has a second .nuspec.');
    if (repeats.has(index))
      refuse('case', 'An earlier entry has this name, when case and percent-encoding are ignored.');
    if (/[\\/]{2}/.test(path)) refuse('slash', 'The name has a doubled slash.');
    if (entry.mtime > Date.now() / 1000 + DAY_SECONDS)
      refuse('time', `The entry is dated ${formatTime(entry.mtime)}, which is in the future.`);
    if (/^lib[\\/][^\\/]+\.dll$/i.test(path))
      flag(
        pkg,
        'nupkg/loose-assembly',
        'The assembly is in no folder of a target framework, so most projects ignore it.',
        { entry: entry.path },
      );
  });
}

export const JUDGE: Judge = {
  async contents(pkg): Promise<Description | undefined> {
    const candidates = filesOf(pkg.entries).filter(({ path }) => /^[^\\/]+\.nuspec$/i.test(path));
    const entry = candidates.length === 1 ? candidates[0] : undefined;
    checkEntries(pkg, entry);
    if (!entry)
      flag(
        pkg,
        'nupkg/nuspec',
        candidates.length === 0
          ? 'The package has no top-level .nuspec.'
          : `The package has several top-level manifests: ${quoteSome(candidates.map(({ path }) => path))}.`,
      );
    const root = entry && (await readXml(pkg, entry));
    if (!entry || !root) return undefined;

    const nuspec = new Nuspec(pkg, entry, root.child('metadata'));
    const tree = new Tree(pkg.entries, '', undefined, percentDecode);
    const variant = /\.(?:snupkg|symbols\.nupkg)$/i.test(pkg.fileName) ? 'symbols' : undefined;
    nuspec.checkRequired();
    nuspec.checkDependencies();
    if (!variant) nuspec.checkPresentation(tree);

    const [name, version] = [nuspec.text('id'), nuspec.text('version')];
    const canonical = { name: name.toLowerCase(), version: (text: string) => normalVersion(text) ?? text };
    const dependencies = nuspec.groups
      .flat()
      .map((dependency) => `${dependency.attribute('id')} ${dependency.attribute('version') ?? ''}`.trim());
    const frameworks = tree.paths.flatMap((path) => /^lib\/([^/]+)\//.exec(path)?.[1] ?? []);
    return {
      identity:
        name && version
          ? { ecosystem: 'nuget', name, version, variant, canonical, versionAt: nuspec.at('version') }
          : undefined,
      details: {
        description: nuspec.text('description'),
        authors: nuspec.text('authors'),
        license: nuspec.text('license'),
        frameworks: [...new Set(frameworks)],
        dependencies: [...new Set(dependencies)],
        has_signature: tree.has('.signature.p7s'),
      },
    };
  },
};
