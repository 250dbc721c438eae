import { parseSemVer } from '../../../documents/semver.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { textOf } from '../../../util/fields.js';
import { type Extension, identityElement, XML_MANIFEST } from '../manifests.js';

const NAME = /^[a-z\d][a-z\d-]*$/i;
const ENGINE_RANGE = /^\*$|^(?:\^|>=)?(?:\d+|x)\.(?:\d+|x)\.(?:\d+|x)(?:-.*)?$/;
const FIELD_OF_ATTRIBUTE = { Id: 'name', Version: 'version', Publisher: 'publisher' };

export const vsixManifest: Rule<Extension> = {
  id: 'vsix/manifest',
  class: 'schema_error',
  level: 'error',
  summary:
    'The name, publisher, version or `engines.vscode` is missing or not valid, the icon is an SVG, or `vscode` is a dependency.',
  why: 'vsce and the Marketplace refuse the extension.',
  example: 'extension/package.json:5: engines.vscode is absent; expected a range such as "^1.90.0".',
  fix: 'Correct the field in package.json.',
  check({ manifest }, report): void {
    const { version, icon } = manifest.fields;
    const engine = manifest.get('engines', 'vscode');
    for (const field of ['name', 'publisher']) {
      const value = manifest.get(field);
      if (!NAME.test(textOf(value)))
        report(msg`${field} is ${quote(value)}; expected letters, digits and dashes.`, manifest.at(field));
    }
    if (!parseSemVer(version)) report(msg`version is ${quote(version)}; expected SemVer.`, manifest.at('version'));
    if (!ENGINE_RANGE.test(textOf(engine)))
      report(
        msg`engines.vscode is ${quote(engine)}; expected a range such as "^1.90.0".`,
        manifest.at('engines', 'vscode'),
      );
    if (/\.svg$/i.test(textOf(icon)))
      report(msg`The icon ${quote(icon)} is an SVG, which the Marketplace refuses.`, manifest.at('icon'));
    if (manifest.get('dependencies', 'vscode') !== undefined)
      report(
        'vscode is in dependencies; only @types/vscode is needed, in devDependencies.',
        manifest.at('dependencies', 'vscode'),
      );
  },
};

export const vsixIdentityMismatch: Rule<Extension> = {
  id: 'vsix/identity-mismatch',
  class: 'schema_error',
  level: 'error',
  summary: 'The id, version or publisher differs between the two manifests.',
  why: 'The Marketplace goes by one manifest, and the editor by the other.',
  example: 'extension.vsixmanifest:1: Version is "1.0.0", but version in package.json is "1.0.1".',
  fix: 'Write the extension with `vsce package`.',
  check({ manifest, xml }, report): void {
    if (!xml) return;
    const identity = identityElement(xml);
    for (const [attribute, field] of Object.entries(FIELD_OF_ATTRIBUTE)) {
      const [inXml, inJson] = [identity?.attribute(attribute), manifest.get(field)];
      if (typeof inJson !== 'string' || inXml === textOf(inJson)) continue;
      const location = { entry: XML_MANIFEST, ...identity?.position, pointer: ['Identity', attribute] };
      report(msg`${attribute} is ${quote(inXml)}, but ${field} in package.json is ${quote(inJson)}.`, location);
    }
  },
};

export const vsixPrereleaseVersion: Rule<Extension> = {
  id: 'vsix/prerelease-version',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The version has a pre-release part, which the Marketplace refuses.',
  why: '`vsce publish` fails.',
  example: 'extension/package.json:4: The version "1.0.0-rc.1" has a pre-release part.',
  fix: 'Use MAJOR.MINOR.PATCH, and publish with `--pre-release`.',
  check({ manifest }, report): void {
    const { version } = manifest.fields;
    if (parseSemVer(version)?.prerelease.length)
      report(msg`The version ${quote(version)} has a pre-release part.`, manifest.at('version'));
  },
};
