import { parseXml as parse, XmlElement, XmlError } from '@rgrove/parse-xml';
import type { Position } from '../faults/fault.js';
import { MiB } from '../text/units.js';
import { groupBy } from '../util/collections.js';
import { textOf } from '../util/fields.js';
import { DocumentError, limitLength } from './document.js';
import { positionFinder } from './positions.js';

export const MAX_LENGTH: number = 2 * MiB;

/** An element by its local name: namespaces vary between the versions of one format. */
export class Element {
  private byName: Map<string, Element[]> | undefined;

  constructor(
    private readonly node: XmlElement,
    private readonly positionAt: (offset: number) => Position,
  ) {}

  get name(): string {
    return this.node.name.replace(/^.*:/, '');
  }

  get position(): Position {
    return this.positionAt(this.node.start);
  }

  get text(): string {
    return textOf(this.node.text.trim());
  }

  /** Of the whole text, which `text` may be a shortened form of. */
  get textLength(): number {
    return this.node.text.trim().length;
  }

  attribute(name: string): string | undefined {
    const value = this.node.attributes[name];
    return value && textOf(value);
  }

  children(name: string): Element[] {
    this.byName ??= groupBy(
      this.node.children
        .filter((child) => child instanceof XmlElement)
        .map((child) => new Element(child, this.positionAt)),
      (element) => element.name,
    );
    return this.byName.get(name) ?? [];
  }

  child(name: string): Element | undefined {
    return this.children(name)[0];
  }
}

/** Entities that a DTD defines are never expanded: using one is a syntax error. */
export function parseXml(text: string): Element {
  limitLength(text, MAX_LENGTH, 'XML');
  try {
    return new Element(parse(text, { includeOffsets: true }).root as XmlElement, positionFinder(text));
  } catch (problem) {
    if (!(problem instanceof XmlError)) throw new DocumentError('complexity', 'nests too deeply to be parsed');
    const cause = problem.message.replace(/ \(line .*/s, '');
    throw new DocumentError('syntax', `is not valid XML: ${cause}`, { line: problem.line, column: problem.column });
  }
}
