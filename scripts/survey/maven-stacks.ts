import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, run } from '../tools.js';
import stacks from './maven-stacks.json' with { type: 'json' };

function dependencyOf(coordinates: string): string {
  const [group, artifact, version] = coordinates.split(':');
  return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;
}

/** The jars that Maven resolves for each stack. */
export function downloadJars(): string[] {
  const folder = cacheFolder('survey', 'jars');
  for (const [stack, list] of readdirSync(folder).length > 0 ? [] : Object.entries(stacks)) {
    const project = cacheFolder('survey', 'maven-stacks', stack);
    const identity = `<groupId>demo</groupId><artifactId>${stack}</artifactId><version>1</version>`;
    const dependencies = list.split(' ').map(dependencyOf).join('');
    writeFileSync(
      join(project, 'pom.xml'),
      `<project><modelVersion>4.0.0</modelVersion>${identity}<dependencies>${dependencies}</dependencies></project>`,
    );
    run(project, 'mvn', '--batch-mode', '--quiet', 'dependency:copy-dependencies', `-DoutputDirectory=${folder}`);
  }
  return readdirSync(folder)
    .filter((name) => name.endsWith('.jar'))
    .map((name) => join(folder, name));
}
