import type { Data, Files } from '../../scripts/fixtures/files.js';
import { npmPackage } from './npm.js';

/** A fixture that is checked against an earlier file, which is its whole base. */
export function since(earlier: Data, content: Data, fileName: string = 'demo.tgz') {
  return { content, fileName, base: 'base', beside: { [`base/${fileName}`]: earlier } };
}

type NpmRelease = [fields: object, files?: Files];

/** Version 1.0.0 of an npm package, after version 0.9.0. */
export function npmSince([earlierFields, earlierFiles]: NpmRelease, [fields, files]: NpmRelease) {
  return since(npmPackage({ version: '0.9.0', ...earlierFields }, earlierFiles), npmPackage(fields, files));
}
