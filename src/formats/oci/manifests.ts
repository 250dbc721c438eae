import type { Entry } from '../../archive/entry.js';
import type { Manifest } from '../../package/manifest.js';
import { msg, quote } from '../../text/message.js';
import type { Pointer } from '../../text/pointer.js';
import { groupBy } from '../../util/collections.js';
import { fieldsOf, listOf, textOf, textsOf } from '../../util/fields.js';
import type { Blobs } from './blobs.js';
import { ociBadManifest, ociFormatVersion, ociMissingBlob } from './rules/structure.js';

// From the index of an OCI layout, and from Docker's manifest.json, to the images that the archive holds.

const INDEX_TYPE = /\.(?:image\.index\.v1|manifest\.list\.v2)\+json$/;
const MANIFEST_TYPE = /\.(?:image\.manifest\.v1|distribution\.manifest\.v[12])\+(?:json|prettyjws)$/;
const CONFIG_TYPE = /\.(?:oci\.image\.config|docker\.container\.image)\.v1\+json$/;
const LAYER_TYPE = /\.tar(?:[.+](?:gzip|zstd))?$/;
const NAME_ANNOTATIONS = ['io.containerd.image.name', 'org.opencontainers.image.ref.name'];

/** An image as its manifest lists it. */
export interface ListedImage {
  config: Entry;
  /** A hole stands for a layer that is fetched from elsewhere, or is no tar. */
  layers: (Entry | undefined)[];
  /** Such as `example.com/demo:1.0.0`, or a tag alone. */
  names: string[];
}

function hasSchemaVersion(manifest: Manifest, blobs: Blobs): boolean {
  const { schemaVersion } = manifest.fields;
  if (schemaVersion !== 2)
    blobs.refuse(ociFormatVersion, msg`schemaVersion is ${quote(schemaVersion)}; expected 2.`, {
      entry: manifest.entry.path,
      pointer: ['schemaVersion'],
    });
  return schemaVersion === 2;
}

class LayoutReader {
  readonly images = new Map<Entry, ListedImage | undefined>();
  /** The indexes that lead to the one that is being read, and those that are done. */
  private readonly open = new Set<Entry>();
  private readonly done = new Set<Entry>();

  constructor(private readonly blobs: Blobs) {}

  async readIndex(file: Entry, names: readonly string[]): Promise<void> {
    const { blobs, open, done } = this;
    if (open.has(file))
      blobs.refuse(ociBadManifest, 'The index leads back to itself, in a loop.', { entry: file.path });
    if (open.has(file) || done.has(file)) return;
    open.add(file);
    const index = await blobs.parse(file);
    if (index && hasSchemaVersion(index, blobs))
      for (const position of listOf(index.fields.manifests).keys()) await this.follow(index, position, names);
    open.delete(file);
    done.add(file);
  }

  /** An index may list platforms that were not saved. */
  private async follow(index: Manifest, position: number, inherited: readonly string[]): Promise<void> {
    const { mediaType, annotations } = fieldsOf(index.get('manifests', position));
    const path = this.blobs.pathOf(index, ['manifests', position]);
    const file = path === undefined ? undefined : this.blobs.fileAt(path);
    if (!file) return;
    const names = [...inherited, ...textsOf(NAME_ANNOTATIONS.map((key) => fieldsOf(annotations)[key])).slice(0, 1)];
    if (INDEX_TYPE.test(textOf(mediaType))) return this.readIndex(file, names.slice(0, 1));
    if (!this.images.has(file))
      this.images.set(file, MANIFEST_TYPE.test(textOf(mediaType)) ? await this.readImage(file) : undefined);
    this.images.get(file)?.names.push(...names);
  }

  /** Undefined for an attestation or another artifact, of which only the digests count. */
  private async readImage(file: Entry): Promise<ListedImage | undefined> {
    const { blobs } = this;
    const manifest = await blobs.parse(file);
    if (!manifest || !hasSchemaVersion(manifest, blobs)) return undefined;
    const find = (role: string, ...pointer: Pointer): Entry | undefined => {
      const path = blobs.pathOf(manifest, pointer);
      const { urls, data } = fieldsOf(manifest.get(...pointer));
      if (path === undefined) return undefined;
      return listOf(urls).length > 0 || data !== undefined ? blobs.fileAt(path) : blobs.require(path, role);
    };
    const config = find('config', 'config');
    const isTar = listOf(manifest.fields.layers).map((layer) => LAYER_TYPE.test(textOf(fieldsOf(layer).mediaType)));
    const layers = isTar.map((_, position) => find(`layer ${position + 1}`, 'layers', position));
    const isImage =
      CONFIG_TYPE.test(textOf(manifest.get('config', 'mediaType'))) && (isTar.length === 0 || isTar.includes(true));
    return config && isImage
      ? { config, layers: layers.map((layer, position) => (isTar[position] ? layer : undefined)), names: [] }
      : undefined;
  }
}

/** One item for each manifest that is there: its image, if it is one. */
async function readLayout(marker: Entry, blobs: Blobs): Promise<(ListedImage | undefined)[]> {
  const layout = await blobs.parse(marker);
  const version = layout?.fields.imageLayoutVersion;
  if (layout && version !== '1.0.0')
    blobs.log.report(
      ociFormatVersion,
      msg`imageLayoutVersion is ${quote(version)}; expected "1.0.0".`,
      layout.at('imageLayoutVersion'),
    );
  const index = blobs.fileAt('index.json') ?? blobs.refuse(ociBadManifest, 'The layout has no index.json.');
  const reader = new LayoutReader(blobs);
  if (index) await reader.readIndex(index, []);
  return [...reader.images.values()];
}

async function readDockerManifest(file: Entry, blobs: Blobs): Promise<ListedImage[]> {
  const items = listOf((await blobs.parse(file))?.value).map(fieldsOf);
  return items.flatMap(({ Config, Layers, RepoTags }, position) => {
    const config =
      typeof Config === 'string'
        ? blobs.require(Config, 'config')
        : blobs.refuse(ociBadManifest, msg`Config is ${quote(Config)}; expected a path.`, {
            entry: file.path,
            pointer: [position, 'Config'],
          });
    const layers = textsOf(Layers).map((path, index) => blobs.require(path, `layer ${index + 1}`));
    return config ? [{ config, layers, names: textsOf(RepoTags) }] : [];
  });
}

/** Docker writes both forms. Each is checked, and an image that both list counts once. */
export async function listImages(blobs: Blobs): Promise<ListedImage[]> {
  const [marker, dockerManifest] = [blobs.fileAt('oci-layout'), blobs.fileAt('manifest.json')];
  const manifests = [
    ...(dockerManifest ? await readDockerManifest(dockerManifest, blobs) : []),
    ...(marker ? await readLayout(marker, blobs) : []),
  ];
  if (!marker && !dockerManifest) blobs.refuse(ociBadManifest, 'The archive has neither oci-layout nor manifest.json.');
  else if (manifests.length === 0 && blobs.isWhole)
    blobs.refuse(ociMissingBlob, 'The archive holds none of the manifests that its index lists.');
  const images = manifests.filter((image) => image !== undefined);
  const twins = groupBy(images, ({ config, layers }) => [config, ...layers].map((file) => file?.index).join());
  return Array.from(twins.values(), (same) => ({
    ...(same[0] as ListedImage),
    names: [...new Set(same.flatMap(({ names }) => names))],
  }));
}
