import { versionless } from '../text/versionless.js';
import { archiveExtensionOf } from './paths.js';

/** What a release's tag says. */
export interface Tag {
  /** The one package that it is for, in a repository of several. */
  name?: string;
  version: string;
}

/** `name@1.2.3`, `name/v1.2.3`, `name-v1.2.3`, and the last two without the `v`. */
const NAMED_TAG = [/^(.+)[@/](v?\d[^@/]*)$/i, /^(?!v?\d+(?:\.|$))(.+?)-(v\d+(?:\..*)?|\d+\.\d.*)$/i];

export function parseTag(tag: string): Tag {
  const [, name, version = tag] = NAMED_TAG.map((pattern) => pattern.exec(tag)).find(Boolean) ?? [];
  return { name, version };
}

/** Registries differ in which punctuation and letter case they tell apart, and tags follow none of them. */
function comparable(name: string): string {
  return name
    .toLowerCase()
    .replace(/^@/, '')
    .replace(/[-_./:]+/g, '-');
}

function lastPart(name: string): string {
  return name.replace(/^.*[/:]/, '');
}

/** Whether a tag is for an artifact: by the name that its package declares, or else by its file's. */
export function isTagFor({ name }: Tag, packageName: string | undefined, fileName: string): boolean {
  if (name === undefined) return true;
  // A tag may give the package's folder, or leave out its scope or group. A scope that it has must be the right one.
  const hasScope = name.startsWith('@');
  const wanted = [name, ...(hasScope ? [] : [lastPart(name)])].map(comparable);
  if (packageName !== undefined)
    return [packageName, lastPart(packageName)].some((own) => wanted.includes(comparable(own)));

  const [stem = ''] = versionless(fileName.slice(0, fileName.length - archiveExtensionOf(fileName).length)).split('*');
  return [...wanted, comparable(lastPart(name))].includes(comparable(stem).replace(/-$/, ''));
}
