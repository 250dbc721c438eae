import type { Data, Files } from '../../scripts/fixtures/files.js';
import { bytesOf, digest } from '../../scripts/fixtures/files.js';
import { gzip, tar } from '../../scripts/fixtures/tar.js';
import { SCRIPT } from './deb.js';
import { ELF_MACHINE, elf } from './native.js';

export const BASE_LAYER = {
  'usr/bin/sh': { data: elf(ELF_MACHINE.x64), mode: 0o755 },
  bin: { type: '2', link: 'usr/bin' },
};
export const APP_LAYER = { 'app/start.sh': SCRIPT };
export const MEDIA = {
  index: 'application/vnd.oci.image.index.v1+json',
  manifest: 'application/vnd.oci.image.manifest.v1+json',
  config: 'application/vnd.oci.image.config.v1+json',
  layer: 'application/vnd.oci.image.layer.v1.tar+gzip',
};

export const blobPath = (data: Data): string => `blobs/sha256/${digest(data)}`;
export const descriptor = (mediaType: string, data: Data) => ({
  mediaType,
  digest: `sha256:${digest(data)}`,
  size: bytesOf(data).length,
});

export interface ImageOptions {
  /** Each as its files, or as its tar. */
  layers?: (Files | Buffer)[];
  /** The `config` within the config: Entrypoint, Env and the like. */
  settings?: object;
  config?: object;
  manifest?: object;
  name?: string;
}

function partsOf({
  layers = [BASE_LAYER, APP_LAYER],
  settings = { Entrypoint: ['/app/start.sh'] },
  config,
}: ImageOptions) {
  const tars = layers.map((layer) => (Buffer.isBuffer(layer) ? layer : tar(layer)));
  const rootfs = { type: 'layers', diff_ids: tars.map((layer) => `sha256:${digest(layer)}`) };
  return { tars, config: JSON.stringify({ architecture: 'amd64', os: 'linux', config: settings, rootfs, ...config }) };
}

/** The blobs of one image, the manifest last, and that manifest's descriptor. */
export function imageBlobs(options: ImageOptions = {}) {
  const { tars, config } = partsOf(options);
  const layers = tars.map(gzip);
  const manifest = JSON.stringify({
    schemaVersion: 2,
    config: descriptor(MEDIA.config, config),
    layers: layers.map((layer) => descriptor(MEDIA.layer, layer)),
    ...options.manifest,
  });
  const annotations = { 'org.opencontainers.image.ref.name': options.name ?? 'example.com/demo:1.0.0' };
  return {
    blobs: Object.fromEntries([...layers, config, manifest].map((blob) => [blobPath(blob), blob])),
    listed: { ...descriptor(MEDIA.manifest, manifest), annotations },
  };
}

export const layoutOf = (blobs: Files, manifests: object[]): Files => ({
  ...blobs,
  'index.json': JSON.stringify({ schemaVersion: 2, manifests }),
  'oci-layout': '{"imageLayoutVersion":"1.0.0"}',
});

export function layoutFiles(options?: ImageOptions): Files {
  const { blobs, listed } = imageBlobs(options);
  return layoutOf(blobs, [listed]);
}

export const image = (options?: ImageOptions): Buffer => tar(layoutFiles(options));

/** The usual image, with more layers on top. */
export const imageWith = (...layers: Files[]): Buffer => image({ layers: [BASE_LAYER, APP_LAYER, ...layers] });

/** As Docker saved images before version 25. */
export function dockerFiles(
  options: ImageOptions = {},
  layerName = (layer: Buffer) => `${digest(layer)}/layer.tar`,
): Files {
  const { tars, config } = partsOf(options);
  const configName = `${digest(config)}.json`;
  return {
    ...Object.fromEntries(tars.map((layer) => [layerName(layer), layer])),
    [configName]: config,
    'manifest.json': JSON.stringify([
      { Config: configName, RepoTags: [options.name ?? 'demo:1.0.0'], Layers: tars.map(layerName) },
    ]),
  };
}
