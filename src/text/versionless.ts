// Where the version stands in a name. The base, the baseline and the release checks all go by this.

const COMMIT = '[-._+](?:sha[-.]?|git[-.]?|g)?[\\da-f]{7,40}(?![a-z\\d])';
/** Keeps a stage from taking the first digits of a commit for its own number. */
const NO_COMMIT = '(?![-._](?=\\d{0,39}[a-f])[\\da-f]{7,40}(?![a-z\\d]))';
const STAGE = '(?:alpha|beta|rc|pre|preview|pr|dev|post|snapshot|next|canary|nightly|[ab](?=\\d))(?![a-z])';
const PRE_RELEASE = `(?:${NO_COMMIT}[-._]?${STAGE}(?:${NO_COMMIT}[-._]?\\d+)*)*`;
const BUILD = '(?:-\\d+-g[\\da-f]{7,})?(?:\\+[\\da-z]+(?:\\.(?=[a-z]?\\d)[\\da-z]+)*)?';
const ENDING = PRE_RELEASE + BUILD;
const VERSION = new RegExp(`(?<![a-z\\d]|\\d\\.)v?\\d+(?:\\.\\d+)+${ENDING}`, 'gi');
const OWN_ENDING = new RegExp(`^${ENDING}`, 'i');
/** What a build adds to a version: Maven's time stamp, a commit, a date, a run's number. */
const STAMP = new RegExp(`^(?:-\\d{8}\\.\\d{6}-\\d+|${COMMIT}|[-._](?:build[-._]?\\d+|dirty|snapshot)(?![a-z]))*`, 'i');

/** The number after one of these is that of a system or a runtime, if the name has another. */
const SYSTEM =
  /(?:^|[-_.])(?:ubuntu|debian|alpine|centos|rhel|fedora|suse|leap|amzn|el|macos|macosx|osx|darwin|ios|android|windows|freebsd|glibc|musl|cuda|rocm|python|py|node|java|jdk|scala|spark|ruby|php|go|llvm|gcc|qt|mc)[-_]$/i;
/** sbt's `demo_2.12-1.1.0`. */
const SCALA_SUFFIX = /^_2\.1\d-\d/;

interface Found {
  index: number;
  version: string;
}

/** The likeliest first: a version of the file's own, then one marked with a v, then one of three numbers. */
function findVersions(name: string): Found[] {
  const found = Array.from(name.matchAll(VERSION), (match) => ({ index: match.index, version: match[0] }));
  const likelihood = ({ index, version }: Found): number => {
    const isForeign = SYSTEM.test(name.slice(0, index)) || SCALA_SUFFIX.test(name.slice(index - 1));
    return (isForeign ? 0 : 4) + (/^v/i.test(version) ? 2 : 0) + (/^v?\d+\.\d+\.\d/i.test(version) ? 1 : 0);
  };
  return found.sort((a, b) => likelihood(b) - likelihood(a));
}

/** Where a name spells out this very version. */
export function findDeclared(name: string, declared: string | undefined): Found | undefined {
  if (!declared || declared.length > 256 || !name.includes(declared)) return undefined;
  const escaped = declared.replace(/[^\w]/g, '\\$&');
  const match = new RegExp(`(?<![A-Za-z\\d]|\\d\\.)v?${escaped}(?![A-Za-z\\d]|\\.\\d)`).exec(name);
  return match ? { index: match.index, version: match[0] } : undefined;
}

/** A name around its version. A build's stamp belongs to neither `before` nor `after`. */
export interface SplitName {
  before: string;
  version: string;
  after: string;
}

/** The version that the package declares is looked for first. */
export function splitAtVersion(name: string, declared?: string): SplitName | undefined {
  const found = findDeclared(name, declared) ?? findVersions(name)[0];
  if (!found) return undefined;
  const after = name
    .slice(found.index + found.version.length)
    .replace(OWN_ENDING, '')
    .replace(STAMP, '');
  return { before: name.slice(0, found.index), version: found.version, after };
}

/** `demo-1.2.0.tgz` → `demo-*.tgz` */
export function versionless(name: string, declared?: string): string {
  const split = splitAtVersion(name, declared);
  return split ? `${split.before}*${split.after}` : name;
}

/** A normal entry path without the version in its first folder, as in `demo-1.2.0/` or `demo-1.2.0.dist-info/`. */
export function versionlessEntry(path: string, declared?: string, strip: typeof versionless = versionless): string {
  const end = path.indexOf('/');
  return end < 0 || end > 255 ? path : strip(path.slice(0, end), declared) + path.slice(end);
}

/** All that looks like a version in a file's name, without a leading v, and the likeliest first. */
export function versionsIn(name: string): string[] {
  return findVersions(name).map(({ version }) => version.replace(/^v/i, ''));
}

/** `dist/1.2.0/demo-1.2.0.tgz` and `dist/1.3.0/demo-1.3.0.tgz` give the same. */
export function versionlessPath(path: string): string {
  return path
    .split('/')
    .map((segment) => versionless(segment))
    .join('/');
}
