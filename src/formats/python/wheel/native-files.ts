import { nativeFilesIn, type NativeFile as PackedNativeFile } from '../../../package/native-files.js';
import { baseName } from '../../../package/paths.js';
import { withoutRepeats } from '../../../util/collections.js';
import { memoize } from '../../../util/memoize.js';
import type { Wheel } from './dist-info.js';
import type { Platform } from './platforms.js';
import { platformOf } from './platforms.js';

/** Its `path` is where it is installed, from site-packages; or its name in the wheel, for a script. */
export interface NativeFile extends PackedNativeFile {
  /** For an extension module: its path without the suffix, and what the suffix says between its dots. */
  extension?: { module: string; tag: string };
}

const EXTENSION_FILE = /^((?:.*\/)?\w+)(?:\.((?:cpython-|cp\d|pypy|graalpy)[\w-]+|abi3t?))?\.(so|pyd)$/s;

function extensionOf(path: string): NativeFile['extension'] {
  const [, module, tag = '', ending] = EXTENSION_FILE.exec(path) ?? [];
  // A bare .so may as well be a library that is loaded by its path.
  const isSure =
    tag !== '' || ending === 'pyd' || (/^(?!lib)/.test(baseName(path)) && !/-|\.libs\//.test(module ?? ''));
  return module !== undefined && isSure ? { module, tag } : undefined;
}

export const nativeFilesOf: (wheel: Wheel) => NativeFile[] = memoize(({ tree, library }) => {
  const installedAt = new Map([...library].map(([path, entry]) => [entry, path]));
  return nativeFilesIn(tree).map((file) => {
    const path = installedAt.get(file.entry) ?? file.path;
    return { ...file, path, extension: extensionOf(path) };
  });
});

/** Each platform that the wheel's tags name, with the first tag for it. */
export function platformsOf({ name }: Wheel): (Platform & { tag: string })[] {
  const platforms = (name?.platforms ?? []).flatMap((tag) => {
    const platform = platformOf(tag);
    return platform ? [{ ...platform, tag }] : [];
  });
  return withoutRepeats(platforms, ({ format, processors }) => `${format} ${processors}`);
}

/** Whether some files, between them, serve every processor of a platform. */
export function serve(files: readonly NativeFile[], { format, processors }: Platform): boolean {
  const headers = files.map(({ header }) => header).filter((header) => header.format === format);
  const isServed = (processor: string): boolean =>
    headers.some((header) => header.processors.length === 0 || header.processors.includes(processor));
  return headers.length > 0 && processors.every(isServed);
}
