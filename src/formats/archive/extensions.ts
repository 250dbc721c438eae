import type { ContainerName } from '../../archive/archive.js';
import { TAR_EXTENSIONS } from '../../archive/tar-extensions.js';

/** Packages that are zips, and have no profile of their own. */
const ZIP_PACKAGES = [
  '.aar',
  '.aab',
  '.ipa',
  '.xpi',
  '.msix',
  '.msixbundle',
  '.appx',
  '.appxbundle',
  '.hpi',
  '.jpi',
  '.nbm',
  '.egg',
  '.pyz',
];

/** Android's is a zip, and Alpine's a tar. */
export const AMBIGUOUS_EXTENSIONS: readonly string[] = ['.apk'];

/** Packages and archives that no reader opens. */
export const UNSUPPORTED_PACKAGE: RegExp = /\.(?:snap|flatpak|appimage|dmg|pkg|msi|7z|rar|tar\.(?:lz|lz4|lzma|br|z))$/i;

/** The endings of plain archives, by the container that each promises. */
export const EXTENSIONS: Record<ContainerName, readonly string[]> = {
  ...TAR_EXTENSIONS,
  zip: ['.zip', ...ZIP_PACKAGES],
};
