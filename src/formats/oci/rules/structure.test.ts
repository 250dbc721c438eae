import { digest } from '../../../../scripts/fixtures/files.js';
import { tar, tgz } from '../../../../scripts/fixtures/tar.js';
import {
  APP_LAYER,
  BASE_LAYER,
  blobPath,
  descriptor,
  dockerFiles,
  image,
  imageBlobs,
  imageWith,
  layoutFiles,
  layoutOf,
  MEDIA,
} from '../../../../test/samples/oci.js';
import { testRule } from '../../../../test/support/rules.js';
import { numbered } from '../../../../test/support/samples.js';

const { blobs, listed } = imageBlobs();
const [firstLayer, , config] = Object.keys(blobs);
const withFiles = (files) => tar({ ...layoutFiles(), ...files });
const indexOf = (manifests) => JSON.stringify({ schemaVersion: 2, manifests });
const withDiffIds = (...layers) =>
  image({ config: { rootfs: { type: 'layers', diff_ids: layers.map((layer) => `sha256:${digest(tar(layer))}`) } } });

testRule('oci/digest-mismatch', {
  finds: {
    'blob.tar': withFiles({ [firstLayer]: tgz({ ...BASE_LAYER, other: '' }) }),
    'size.tar': tar(layoutOf(blobs, [{ ...listed, size: 1 }])),
    'diff-id.tar': withDiffIds({}, APP_LAYER),
    'count.tar': withDiffIds(BASE_LAYER),
    'docker.tar': tar({ ...dockerFiles(), [`${digest(tar(APP_LAYER))}/layer.tar`]: tar({ ...APP_LAYER, other: '' }) }),
  },
  spares: {
    'index-first.tar': tar(Object.fromEntries(Object.entries(layoutFiles()).reverse())),
    'unreferenced.tar': withFiles({ [blobPath('other')]: 'changed' }),
    'docker.tar.gz': tgz(dockerFiles()),
    'own-layer-names.tar': tar(dockerFiles({}, (layer) => `layers/${layer.length}`)),
  },
});

const attestation = imageBlobs({
  layers: [],
  manifest: { layers: [descriptor('application/vnd.in-toto+json', '{}')] },
});
const nestedIndex = ` ${indexOf([listed, attestation.listed, descriptor(MEDIA.manifest, 'not saved')])}`;
const foreign = { ...descriptor(MEDIA.layer, 'elsewhere'), urls: ['https://example.com/layer'] };

testRule('oci/missing-blob', {
  finds: {
    'layer.tar': withFiles({ [firstLayer]: undefined }),
    'config.tar': withFiles({ [config]: undefined }),
    'manifest.tar': tar(layoutOf({}, [listed])),
  },
  spares: {
    'platforms.tar': tar(
      layoutOf({ ...blobs, ...attestation.blobs, [blobPath('{}')]: '{}', [blobPath(nestedIndex)]: nestedIndex }, [
        descriptor(MEDIA.index, nestedIndex),
      ]),
    ),
    'foreign-layer.tar': image({ layers: [{}], manifest: { layers: [foreign] } }),
  },
});

/** No index can hold its own digest, so one that leads to itself lies under a name that is not its own. */
const loop = descriptor(MEDIA.index, 'loop');

testRule('oci/bad-manifest', {
  finds: {
    'no-index.tar': withFiles({ 'index.json': undefined }),
    'digest.tar': tar(layoutOf(blobs, [{ ...listed, digest: 'sha256:../../a' }])),
    'loop.tar': {
      content: tar(layoutOf({ [blobPath('loop')]: indexOf([loop]) }, [loop])),
      also: ['oci/digest-mismatch'],
    },
    'no-image.tar': { content: tar({ a: '' }), profile: 'oci' },
  },
  spares: {
    'listed-twice.tar': tar(layoutOf(blobs, [listed, listed])),
    'own-manifest.tar': tar({
      'manifest.json': '{"Config": "a", "Layers": []}',
      'blobs/sha256/a': tar({ '../a': '' }),
    }),
  },
});

testRule('oci/format-version', {
  finds: {
    'layout.tar': withFiles({ 'oci-layout': '{"imageLayoutVersion":"2.0.0"}' }),
    'schema.tar': image({ manifest: { schemaVersion: 1 } }),
  },
  spares: { 'current.tar': image() },
});

const withLayer = (layer) => image({ layers: [layer], settings: {} });

testRule('oci/unreadable-layer', {
  finds: { 'text.tar': withLayer(Buffer.from('no tar')), 'cut.tar': withLayer(tar({ a: 'abc' }).subarray(0, 513)) },
  spares: { 'unpadded.tar': withLayer(tar({ a: 'abc' }).subarray(0, 515)), 'empty.tar': withLayer(Buffer.alloc(0)) },
});

const deepLayer = () => tar(numbered(400, (index) => [`${index}/${'a/'.repeat(2000)}b`, '']));

testRule('manifest/complexity', {
  finds: { 'deep-layer.tar': () => withLayer(deepLayer()) },
  spares: { 'link-loop.tar': imageWith({ a: { type: '2', link: 'a' } }, { 'a/b': '' }) },
});
