import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '../../documents/xml.js';
import { compareVersions, hasEarlyStage } from '../../text/version-order.js';
import type { RegistryClient, RegistryQuery, VersionOrder } from '../registry.js';
import { chooseEarlier, fetchedFile, UNUSABLE_NAME } from '../registry.js';

const COORDINATES = /^(\w[\w-]*(?:\.[\w-]+)*):(\w[\w.-]*)$/;
const VERSION = /^\w[\w.+-]*$/;
/** `-sources.jar`, or `.war`. */
const SERIES = /^(?:-([\w.-]+))?\.(\w+)$/;
const COPY_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy';

const ORDER: VersionOrder = { compare: compareVersions, isPreRelease: hasEarlyStage };

/** `jre` of `33.0-jre`. Such versions are lines of their own. */
function flavourOf(version: string): string | undefined {
  return hasEarlyStage(version) ? undefined : /-([a-z][a-z\d]*)$/i.exec(version)?.[1];
}

/**
 * Maven has no command that lists versions, but it fetches the list to resolve a parent's range. A local repository
 * of its own keeps out what `mvn install` has put into the usual one.
 */
async function listVersions(group: string, artifact: string, { folder, run }: RegistryQuery): Promise<string[]> {
  const [pom, repository] = [join(folder, 'probe.xml'), join(folder, 'repository')];
  const parent = `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>[0-alpha-0,0-alpha-1]</version><relativePath/>`;
  writeFileSync(
    pom,
    `<project><modelVersion>4.0.0</modelVersion><parent>${parent}</parent><artifactId>probe</artifactId><version>0</version></project>`,
  );
  // No version lies in that range, so this fails once it has the list.
  const result = await run('mvn', ['--batch-mode', `--file=${pom}`, `-Dmaven.repo.local=${repository}`, 'validate']);
  const home = join(repository, ...group.split('.'), artifact);
  const read = (pattern: RegExp): string[] =>
    (existsSync(home) ? readdirSync(home) : [])
      .filter((name) => pattern.test(name))
      .map((name) => readFileSync(join(home, name), 'utf8'));
  // The error is empty for a repository that answers that it has no such artifact.
  const [status] = read(/^resolver-status\.properties$/);
  if (status === undefined || /\.error=\S/.test(status)) throw result.failure();
  const versions = read(/^maven-metadata-.*\.xml$/).flatMap(
    (text) => parseXml(text).child('versioning')?.child('versions')?.children('version') ?? [],
  );
  return versions.map(({ text }) => text).filter((version) => VERSION.test(version) && !version.endsWith('-SNAPSHOT'));
}

export const askMaven: RegistryClient = async (query) => {
  const {
    identity: { name, version, series = '', isInferred },
    folder,
    run,
  } = query;
  if (isInferred) return { whyNone: 'the jar has no pom.properties that names its group' };
  const [, group, artifact] = COORDINATES.exec(name) ?? [];
  const [, classifier, type] = SERIES.exec(series) ?? [];
  if (!group || !artifact || !type) return UNUSABLE_NAME;
  const published = await listVersions(group, artifact, query);
  const ownLine = published.filter((other) => flavourOf(other) === flavourOf(version));
  const earlier = chooseEarlier(ownLine.length > 0 ? ownLine : published, version, ORDER);
  if (earlier === undefined) return {};

  const hasVersion = published.some((other) => compareVersions(other, version) === 0);
  const destination = join(folder, `release${series}`);
  const coordinates = [name, earlier, type, ...(classifier ? [classifier] : [])].join(':');
  // Not in the working folder, where Maven would run the goal for each module of the project.
  const download = await run(
    'mvn',
    ['--batch-mode', COPY_GOAL, `-Dartifact=${coordinates}`, `-DoutputDirectory=${destination}`],
    { cwd: folder },
  );
  // The earlier release may have had no file with this classifier.
  const isNewFile = download.everything
    .split('\n')
    .some((line) => line.includes(`${name}:${type}:`) && /Could not find artifact|was not found in/.test(line));
  return !download.isSuccess && isNewFile ? { hasVersion } : { hasVersion, file: fetchedFile(destination, download) };
};
