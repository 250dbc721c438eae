import type { Entry } from '../../archive/entry.js';
import type { Where } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { formatSize, MiB } from '../../model/units.js';
import { repeatsIn } from '../../model/values.js';
import type { Package } from '../../rules/package.js';
import type { Tree } from '../../rules/tree.js';
import type { Element } from '../../rules/xml-manifest.js';
import { IS_IMAGE } from './icon.js';
import { flag } from './rules.js';
import { isRange, normalVersion } from './versions.js';

const LIMIT = { id: 100, description: 4000, version: 64, fileBytes: MiB };

/** The `metadata` element of a nuspec. */
export class Nuspec {
  constructor(
    private readonly pkg: Package,
    private readonly entry: Entry,
    private readonly metadata: Element | undefined,
  ) {}

  text(name: string): string {
    return this.metadata?.child(name)?.text ?? '';
  }

  at(name: string, element: Element | undefined = this.metadata?.child(name)): Where {
    return { entry: this.entry.path, line: (element ?? this.metadata)?.line, pointer: [name] };
  }

  get groups(): Element[][] {
    const list = this.metadata?.child('dependencies');
    return list ? [list, ...list.children('group')].map((group) => group.children('dependency')) : [];
  }

  checkRequired(): void {
    const [id, version] = [this.text('id'), this.text('version')];
    const required = {
      id: /^\w+(?:[.-]\w+)*$/.test(id) && id.length <= LIMIT.id,
      version: normalVersion(version),
      description: this.text('description'),
    };
    for (const [name, isValid] of Object.entries(required)) {
      if (!isValid)
        flag(
          this.pkg,
          'nupkg/nuspec',
          this.text(name) === '' ? `The nuspec has no ${name}.` : `The ${name} ${quote(this.text(name))} is not valid.`,
          this.at(name),
        );
    }
    for (const name of ['description', 'version'] as const) {
      const { length } = this.text(name);
      if (length > LIMIT[name])
        flag(
          this.pkg,
          'nupkg/upload-metadata',
          `The ${name} has ${length} characters; the gallery takes ${LIMIT[name]}.`,
          this.at(name),
        );
    }
  }

  checkDependencies(): void {
    for (const group of this.groups) {
      const repeats = new Set(repeatsIn(group, (dependency) => dependency.attribute('id')?.toLowerCase()));
      group.forEach((dependency, index) => {
        const [id, range] = [dependency.attribute('id'), dependency.attribute('version')];
        const where = { ...this.at('dependency', dependency), subject: id };
        if (repeats.has(index))
          flag(this.pkg, 'nupkg/dependency', `The dependency ${quote(id)} is listed twice in one group.`, where);
        if (range && !isRange(range))
          flag(
            this.pkg,
            'nupkg/dependency',
            `The dependency ${quote(id)} has the range ${quote(range)}, which is not valid.`,
            where,
          );
      });
    }
  }

  private checkFile(tree: Tree, name: string, isAccepted: (file: Entry) => boolean, expected: string): void {
    const path = this.text(name);
    const file = tree.get(path);
    if (path === '') return;
    if (!file)
      flag(
        this.pkg,
        'nupkg/missing-file',
        `${name} names ${quote(path)}, which is not in the package${tree.caseNote(path)}.`,
        this.at(name),
      );
    else if (file.size > LIMIT.fileBytes)
      flag(
        this.pkg,
        'nupkg/upload-file',
        `The ${name} ${quote(path)} has ${formatSize(file.size)}; the gallery takes 1 MiB.`,
        this.at(name),
      );
    else if (!isAccepted(file))
      flag(this.pkg, 'nupkg/upload-file', `The ${name} ${quote(path)} is not ${expected}.`, this.at(name));
  }

  /** What a package shows on its gallery page. A symbol package has no page. */
  checkPresentation(tree: Tree): void {
    const isLicenseFile = this.metadata?.child('license')?.attribute('type')?.toLowerCase() === 'file';
    this.checkFile(tree, 'readme', ({ path, size }) => size > 0 && /\.md$/i.test(path), 'a .md file with content');
    this.checkFile(tree, 'icon', (file) => this.pkg.result(IS_IMAGE, file) === true, 'a PNG or JPEG image');
    if (isLicenseFile)
      this.checkFile(
        tree,
        'license',
        ({ path }) => /\.(?:txt|md)$|(?:^|\/)[^./]+$/i.test(path),
        'a .txt or .md file, or one without an extension',
      );

    const expectedUrl = isLicenseFile ? 'https://aka.ms/deprecateLicenseUrl' : 'https://licenses.nuget.org/';
    if (this.text('license') && !this.text('licenseUrl').startsWith(expectedUrl)) {
      flag(
        this.pkg,
        'nupkg/upload-metadata',
        `With license, the gallery requires a licenseUrl of ${quote(isLicenseFile ? expectedUrl : expectedUrl + this.text('license'))}.`,
        this.at('licenseUrl'),
      );
    }
    for (const name of ['readme', 'license', 'authors', 'icon']) {
      if (this.text(name)) continue;
      if (this.text(`${name}Url`))
        flag(this.pkg, 'nupkg/deprecated-url', `${name}Url is set without ${name}.`, this.at(`${name}Url`));
      else if (name !== 'icon')
        flag(this.pkg, 'nupkg/incomplete-metadata', `The nuspec has no ${name}.`, this.at(name));
    }
  }
}
