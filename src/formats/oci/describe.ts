import { filesOf } from '../../archive/entry.js';
import type { Declaration } from '../../package/declarations.js';
import { declareNames, declareValue } from '../../package/declarations.js';
import type { DeclaredIdentity, Description } from '../../package/description.js';
import { withoutBuildMetadata, withoutLeadingV } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { excerpt } from '../../text/redact.js';
import { sumOf } from '../../util/collections.js';
import type { Fields } from '../../util/fields.js';
import { fieldsOf, textOf } from '../../util/fields.js';
import type { Image } from './image.js';
import { platformOf } from './image.js';
import { isWhiteout } from './merged-tree.js';
import { commandLineOf, environmentOf, historyOf, mayNameSecret, withoutSecrets } from './settings.js';

/** `1.2.3`, `v1.2`, `1.2.3-alpine`; but no commit hash that happens to start with a digit. */
const VERSION_TAG = /^v?\d+\.\d/;
const PRE_RELEASE = /^-(?:alpha|beta|rc|pre|dev|next|canary|snapshot|\d)/i;
const MAX_STEP_LENGTH = 100;

/** A layout's annotation may be a tag alone. */
function splitName(name: string): { repository: string; tag: string } {
  const [, repository = '', tag = ''] = /^(?:(.*):)?([^:/]*)$/.exec(name.replace(/@.*/, '')) ?? [];
  return { repository: repository.replace(/^(?:docker\.io\/(?:library\/)?|localhost\/)/, ''), tag };
}

/** An image's tag may add a flavour to the version, as `1.2.3-alpine` does. A tag cannot hold a plus sign. */
function isTagOf(tag: string, version: string): boolean {
  const [bare, wanted] = [withoutLeadingV(tag), withoutBuildMetadata(version)];
  const rest = bare.slice(wanted.length);
  return bare.startsWith(wanted) && (rest === '' || (/^[-_]/.test(rest) && !PRE_RELEASE.test(rest)));
}

function identityOf(images: readonly Image[], { fileName, stored }: Package): DeclaredIdentity | undefined {
  const names = images
    .flatMap((image) => image.names)
    .map(splitName)
    .filter(({ tag }) => tag !== '');
  const versioned = names.filter(({ tag }) => VERSION_TAG.test(tag));
  const [main] = [...versioned.toSorted((a, b) => b.tag.length - a.tag.length), ...names];
  if (!main) return undefined;
  const repository = main.repository || names.find((name) => name.repository)?.repository;
  return {
    ecosystem: 'oci',
    name: repository ?? fileName.replace(/(?:[-_]v?\d.*|\..*)$/s, ''),
    version: main.tag,
    variant: [...new Set(images.map(platformOf))].join(', '),
    // One build may be saved in both forms.
    build: stored.tree.has('oci-layout') ? 'layout' : 'docker',
    coexists: true,
    isInferred: repository === undefined,
    isUnversioned: versioned.length === 0,
    isRelease: (version) => versioned.some(({ tag }) => isTagOf(tag, version)),
  };
}

function declare(images: readonly Image[]): Declaration[] {
  const [image] = images;
  if (!image) return [];
  const settings = fieldsOf(image.config.fields.config);
  const keysOf = (field: string, label: string): Declaration[] =>
    declareNames(
      'setting',
      Object.keys(fieldsOf(settings[field])).map((key) => `${label} ${key}`),
    );
  return [
    ...declareValue('entry_point', 'command', withoutSecrets(commandLineOf(image).join(' '))),
    ...declareValue('license', '', fieldsOf(settings.Labels)['org.opencontainers.image.licenses']),
    ...declareNames('platform', images.map(platformOf)),
    ...declareValue('setting', 'USER', settings.User),
    ...declareValue('setting', 'WORKDIR', settings.WorkingDir),
    ...keysOf('ExposedPorts', 'EXPOSE'),
    ...keysOf('Volumes', 'VOLUME'),
    ...environmentOf(image).map(
      ({ name, value }): Declaration => ({
        kind: 'setting',
        name: `ENV ${name}`,
        value: mayNameSecret(name) ? '' : value,
      }),
    ),
  ];
}

function describeLayers(image: Image): Fields[] {
  const steps = historyOf(image).filter(({ hasLayer }) => hasLayer);
  return image.layers.map(({ blob, entries }, index) => {
    const files = filesOf(entries).filter((file) => !isWhiteout(file));
    const command = steps.length === image.layers.length ? (steps[index]?.command ?? '') : '';
    return {
      layer: index + 1,
      stored_size: blob?.size ?? 0,
      unpacked_size: sumOf(files, ({ size }) => size),
      wasted_size: image.tree.wastedBytes[index] ?? 0,
      files: files.length,
      created_by: excerpt(
        withoutSecrets(command)
          .replace(/^\/bin\/sh -c (?:#\(nop\) +)?/, '')
          .replace(/\s+/g, ' '),
        MAX_STEP_LENGTH,
      ),
    };
  });
}

export function describeImages(images: readonly Image[], pkg: Package): Description {
  const [image] = images;
  return {
    identity: identityOf(images, pkg),
    isSelfContained: true,
    declare: async () => declare(images),
    details: {
      names: [...new Set(images.flatMap(({ names }) => names))],
      platforms: images.map(platformOf),
      ...(image && {
        command: withoutSecrets(commandLineOf(image).join(' ')),
        user: textOf(image.config.get('config', 'User')),
        wasted_size: sumOf(image.tree.wastedBytes, (bytes) => bytes),
        layers: describeLayers(image),
      }),
    },
  };
}
