import { digest, type Files } from '../../scripts/fixtures/files.js';
import { zip } from '../../scripts/fixtures/zip.js';
import { classFile } from './java-class.js';

export const CLASS = classFile('a/Main');

export const jar = (manifest: string | undefined, files: Files = {}): Buffer =>
  zip({ 'META-INF/': '', 'META-INF/MANIFEST.MF': manifest, 'a/Main.class': CLASS, ...files }, { method: 8, flags: 8 });

export const [MAIN_SECTION, CLASS_SECTION] = [
  'Manifest-Version: 1.0\r\nMain-Class: a.Ma\r\n in\r\n\r\n',
  `Name: a/Main.class\r\nSHA-256-Digest: ${digest(CLASS, 'base64')}\r\n\r\n`,
];

export const SIGNATURE = {
  'META-INF/A.SF': `SHA-256-Digest-Manifest: ${digest(MAIN_SECTION + CLASS_SECTION, 'base64')}\r\nSHA-256-Digest-Manifest-Main-Attributes: ${digest(MAIN_SECTION, 'base64')}\r\n\r\nName: a/Main.class\r\nSHA-256-Digest: ${digest(CLASS_SECTION, 'base64')}\r\n\r\n`,
  'META-INF/A.RSA': '',
};

/** The manifest of a jar that is no program. */
export const LIBRARY = 'Manifest-Version: 1.0\n';
