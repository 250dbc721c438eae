import type { Archive } from '../../archive/archive.js';
import { BLOCK } from '../../archive/containers/tar/layout.js';
import type { Entry } from '../../archive/entry.js';
import { capsNesting } from '../../archive/rules/nesting.js';
import { archiveEmptyFile } from '../../archive/rules/not-an-archive.js';
import { archiveTruncated } from '../../archive/rules/truncated.js';
import type { Fault } from '../../faults/fault.js';
import type { StoredArchive } from '../../package/assembly.js';
import type { Manifest } from '../../package/manifest.js';
import { msg } from '../../text/message.js';
import { plural } from '../../text/units.js';
import { listOf, textsOf } from '../../util/fields.js';
import type { Blobs } from './blobs.js';
import { BLOB_DIGEST } from './facts.js';
import type { ListedImage } from './manifests.js';
import { MergedTree, type WorkBudget } from './merged-tree.js';
import { ociDigestMismatch, ociUnreadableLayer } from './rules/structure.js';

export interface Layer {
  /** Absent for a layer that is not in the archive. */
  blob?: Entry;
  entries: readonly Entry[];
}

export interface Image {
  config: Manifest;
  names: string[];
  layers: Layer[];
  tree: MergedTree;
}

/** `linux/arm64/v8` */
export function platformOf({ config: { fields } }: Image): string {
  return textsOf([fields.os, fields.architecture, fields.variant]).filter(Boolean).join('/');
}

/** Go's reader takes an empty stream for an empty tar, and needs no padding after the last file. umoci writes none. */
function isHarmless({ rule, entry }: Fault, { entries, streamBytes }: Archive): boolean {
  const lacksOnlyPadding = entry === undefined && streamBytes % BLOCK === (entries.at(-1)?.size ?? -1) % BLOCK;
  return rule === archiveEmptyFile || (rule === archiveTruncated && lacksOnlyPadding);
}

function checkLayer(blob: Entry, number: number, diffId: unknown, stored: StoredArchive, blobs: Blobs): void {
  const part = stored.partIn(blob);
  const damage = part?.archive.log.faults.find(
    (fault) => (fault.rule.kind === 'fixed' || fault.rule === capsNesting) && !isHarmless(fault, part.archive),
  );
  const container = part?.archive.envelope.container ?? 'tar';
  if (!part || damage || !container.startsWith('tar')) {
    blobs.refuse(ociUnreadableLayer, msg`Layer ${number} cannot be read. ${damage?.message ?? 'It is no tar.'}`);
    return;
  }
  const actual = container === 'tar' ? stored.tree.fact(BLOB_DIGEST, blob) : `sha256:${part.decodedSha256}`;
  const isComparable = typeof diffId === 'string' && diffId.slice(0, 6) === actual?.slice(0, 6);
  if (isComparable && diffId !== actual && !blobs.isAltered(blob))
    blobs.log.report(ociDigestMismatch, `Layer ${number} does not match its diff id in the config.`, {
      subject: `layer ${number}`,
    });
}

export async function readImage(
  { config: file, layers: listed, names }: ListedImage,
  stored: StoredArchive,
  blobs: Blobs,
  budget: WorkBudget,
): Promise<Image | undefined> {
  const config = await blobs.parse(file);
  if (!config) return undefined;
  const diffIds = listOf(config.get('rootfs', 'diff_ids'));
  const isCountRight = diffIds.length === listed.length;
  if (!isCountRight)
    blobs.log.report(
      ociDigestMismatch,
      `The image has ${plural(listed.length, 'layer')}, but its config has ${plural(diffIds.length, 'diff id')}.`,
    );
  const tree = new MergedTree(budget);
  const layers = listed.map((blob, index): Layer => {
    if (blob) checkLayer(blob, index + 1, isCountRight ? diffIds[index] : undefined, stored, blobs);
    const entries = (blob && stored.partIn(blob)?.entries) ?? [];
    tree.apply(entries);
    return { blob, entries };
  });
  return { config, names, layers, tree };
}
