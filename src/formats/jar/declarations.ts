import { type Element, parseXml } from '../../documents/xml.js';
import type { Declaration } from '../../package/declarations.js';
import { declareNames, declareValue } from '../../package/declarations.js';
import type { DeclaredIdentity } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { baseName } from '../../package/paths.js';
import { parseFile } from '../../rules/manifest/parsing.js';
import { isPomProperties, isServiceFile } from './files.js';
import type { Jar } from './model.js';
import { baseClasses, isLibrary, mainAttribute, neededJava } from './model.js';
import { packageOf } from './module-info.js';

const NOT_PUBLIC = /(?:^|\/)(?:internal|impl|shaded?|shadow|repackaged|relocated|thirdparty)(?:\/|$)/;
const SCOPES_FOR_USERS = ['', 'compile', 'runtime'];

/** The packages that others compile against. Nobody does so with an application, or with all that it bundles. */
function publicPackages(jar: Jar): string[] {
  const isBundle = !isLibrary(jar) && [...jar.tree.files.values()].filter(isPomProperties).length !== 1;
  if (isBundle || jar.isWebArchive || mainAttribute(jar, 'start-class')) return [];
  const packages = new Set(baseClasses(jar).map(({ path }) => packageOf(path)));
  return [...packages].filter((path) => path !== '' && !NOT_PUBLIC.test(path)).map((path) => path.replaceAll('/', '.'));
}

/** From the copy of the POM that Maven packs beside pom.properties. Java never reads it, so no fault in it counts. */
async function declarePom(pkg: Package, propertiesPath: string | undefined): Promise<Declaration[]> {
  const entry = propertiesPath === undefined ? undefined : pkg.tree.get(propertiesPath.replace(/properties$/, 'xml'));
  const pom = entry && (await parseFile(pkg, { report: () => undefined }, entry, { encoding: 'any' }, parseXml));
  const textIn = (element: Element | undefined, name: string): string => element?.child(name)?.text ?? '';
  const resolved = (text: string): string =>
    text.replace(/\$\{([\w.-]+)\}/g, (whole, name: string) => textIn(pom?.child('properties'), name) || whole);
  const dependencies = (pom?.child('dependencies')?.children('dependency') ?? [])
    .filter((item) => SCOPES_FOR_USERS.includes(textIn(item, 'scope')))
    .map(
      (item): Declaration => ({
        kind: 'dependency',
        name: `${textIn(item, 'groupId')}:${textIn(item, 'artifactId')}`,
        value: resolved(textIn(item, 'version')),
      }),
    );
  const licenses = (pom?.child('licenses')?.children('license') ?? []).map((item) => textIn(item, 'name'));
  return [...dependencies, ...declareValue('license', '', licenses.join(', '))];
}

export async function declareJar(
  jar: Jar,
  pkg: Package,
  identity: DeclaredIdentity | undefined,
): Promise<Declaration[]> {
  const java = neededJava(jar);
  const newestClass = baseClasses(jar).find((packed) => packed.java === java);
  const services = [...jar.tree.files.values()].filter(isServiceFile).map(({ path }) => baseName(path));
  const fromPom = await declarePom(pkg, identity?.versionAt?.entry);
  const hasLicense = fromPom.some(({ kind }) => kind === 'license');
  return [
    ...fromPom,
    ...(hasLicense ? [] : declareValue('license', '', mainAttribute(jar, 'bundle-license'))),
    ...declareValue('command', 'java -jar', mainAttribute(jar, 'start-class') ?? mainAttribute(jar, 'main-class')),
    ...declareNames('entry_point', services),
    ...declareNames('package', publicPackages(jar)),
    ...declareValue('runtime', 'Java', java, { entry: newestClass?.entry.path }),
  ];
}
