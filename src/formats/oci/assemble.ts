import type { Entry } from '../../archive/entry.js';
import type { Assembly, StoredArchive } from '../../package/assembly.js';
import { manifestComplexity } from '../../rules/manifest/parsing.js';
import { memoize } from '../../util/memoize.js';
import { Blobs } from './blobs.js';
import { excuseFor } from './excuses.js';
import type { Image, Layer } from './image.js';
import { readImage } from './image.js';
import { listImages } from './manifests.js';
import { TooMuchWorkError, WorkBudget } from './merged-tree.js';

export interface ImageAssembly extends Assembly {
  /** The package's entries are those of the first. */
  images: Image[];
}

async function readImages(stored: StoredArchive, blobs: Blobs): Promise<Image[]> {
  const budget = new WorkBudget();
  const images: Image[] = [];
  try {
    for (const listed of await listImages(blobs)) {
      const image = await readImage(listed, stored, blobs, budget);
      if (image) images.push(image);
    }
  } catch (problem) {
    if (!(problem instanceof TooMuchWorkError)) throw problem;
    blobs.refuse(manifestComplexity, 'The layers have too many paths and links to be merged.');
  }
  return images;
}

function whereIs(file: Entry, images: readonly Image[]): string {
  const holdsIt = ({ entries }: Layer): boolean => entries[file.index] === file;
  const image = images.find(({ layers }) => layers.some(holdsIt));
  if (!image) return '';
  const place = `It is in layer ${image.layers.findIndex(holdsIt) + 1}${images.length > 1 ? ` of image ${images.indexOf(image) + 1}` : ''}`;
  const removal = image.tree.removals.get(file);
  return removal
    ? `${place}. Layer ${removal.layer + 1} ${removal.verb} it, but anyone can still read it from the image.`
    : `${place}.`;
}

export const assembleImages: (stored: StoredArchive) => Promise<ImageAssembly> = memoize(async (stored) => {
  // In an archive that broke off, any blob would seem to be missing.
  if (stored.archive.outcome !== 'whole') return { entries: [], metadata: [], images: [], isWhole: false };
  const blobs = new Blobs(stored);
  const images = await readImages(stored, blobs);
  const entries = images[0]?.tree.entries() ?? [];
  const installed = new Set(entries);
  const layers = new Set(images.flatMap((image) => image.layers.map((layer) => layer.entries)));
  return {
    images,
    entries,
    metadata: [],
    hidden: [...layers].flatMap((files) => files.filter((entry) => !installed.has(entry))),
    isWhole: blobs.isWhole,
    whereIs: (file: Entry) => whereIs(file, images),
    excuseFor,
  };
});
