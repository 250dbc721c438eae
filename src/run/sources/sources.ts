import type { Document } from '../../documents/document.js';
import { DocumentError } from '../../documents/document.js';
import { tryDecodeText } from '../../documents/encoding.js';
import { formatOf, loadParser } from '../../documents/parse.js';
import type { Origin } from '../../package/description.js';
import { groupBy } from '../../util/collections.js';
import { textOf, valueAt } from '../../util/fields.js';
import type { Repository } from './repository.js';

const MAX_DEPTH = 200;

/** Undefined for a file that is not well-formed. */
export async function tryParse(path: string, text: string): Promise<Document | undefined> {
  const parse = await loadParser(formatOf(path));
  try {
    return parse(text, { maxDepth: MAX_DEPTH });
  } catch (problem) {
    if (!(problem instanceof DocumentError)) throw problem;
    return undefined;
  }
}

/** A repository's files, with the manifests among them parsed once for a whole run. */
export class Sources {
  private readonly documents = new Map<string, Document | undefined>();
  private readonly manifests = new Map<string, Map<string, string[]>>();

  constructor(readonly repository: Repository) {}

  async document(path: string): Promise<Document | undefined> {
    if (!this.documents.has(path)) {
      const text = tryDecodeText(this.repository.read(path) ?? Buffer.alloc(0));
      this.documents.set(path, text === undefined ? undefined : await tryParse(path, text));
    }
    return this.documents.get(path);
  }

  /** The tracked manifests that declare the package's name. */
  async manifestsOf({ fileName, namePointer, name }: Origin): Promise<string[]> {
    const key = `${fileName} ${namePointer}`;
    if (!this.manifests.has(key)) {
      const names = new Map<string, string>();
      for (const path of this.repository.named(fileName))
        names.set(path, textOf(valueAt((await this.document(path))?.value, namePointer)));
      this.manifests.set(
        key,
        groupBy(names.keys(), (path) => names.get(path) ?? ''),
      );
    }
    return this.manifests.get(key)?.get(name) ?? [];
  }
}
