import type { Entry } from '../../archive/entry.js';

export const VERSIONED_FOLDER: RegExp = /^META-INF\/versions\/\d+\//;

// These go by the stored name, as Java does.
export function isManifest({ path }: Entry): boolean {
  return /^META-INF\/MANIFEST\.MF$/i.test(path);
}

export function isSignatureFile({ path }: Entry): boolean {
  return /^META-INF\/[^/]+\.SF$/i.test(path);
}

export function isPomProperties({ path }: Entry): boolean {
  return /^META-INF\/maven\/[^/]+\/[^/]+\/pom\.properties$/.test(path);
}

export function isModuleInfo({ path }: Entry): boolean {
  return path.endsWith('module-info.class') && path.replace(VERSIONED_FOLDER, '') === 'module-info.class';
}

export function isServiceFile({ path }: Entry): boolean {
  return /^META-INF\/services\/[^/]+$/.test(path);
}
