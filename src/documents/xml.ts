import { parseXml as parse, XmlElement, XmlError } from '@rgrove/parse-xml';
import { MiB } from '../model/units.js';
import { DocumentError, limitLength, lineFinder } from './document.js';

const MAX_LENGTH = 2 * MiB;

/** An element by its local name: namespaces vary between the versions of one format. */
export class Element {
  constructor(
    private readonly node: XmlElement,
    private readonly lineAt: (offset: number) => number,
  ) {}

  get name(): string {
    return this.node.name.replace(/^.*:/, '');
  }

  get line(): number {
    return this.lineAt(this.node.start);
  }

  get text(): string {
    return this.node.text.trim();
  }

  attribute(name: string): string | undefined {
    return this.node.attributes[name];
  }

  children(name: string): Element[] {
    const elements = this.node.children
      .filter((child) => child instanceof XmlElement)
      .map((child) => new Element(child, this.lineAt));
    return elements.filter((element) => element.name === name);
  }

  child(name: string): Element | undefined {
    return this.children(name)[0];
  }
}

/** Entities that a DTD defines are never expanded: using one is a syntax error. */
export function parseXml(text: string): Element {
  limitLength(text, MAX_LENGTH, 'XML');
  try {
    return new Element(parse(text, { includeOffsets: true }).root as XmlElement, lineFinder(text));
  } catch (problem) {
    if (!(problem instanceof XmlError)) throw new DocumentError('complexity', 'nests too deeply to be parsed');
    throw new DocumentError('syntax', `is not valid XML: ${problem.message.replace(/ \(line .*/s, '')}`, problem.line);
  }
}
