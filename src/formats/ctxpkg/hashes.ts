import { type Node, parseTree } from 'jsonc-parser';
import { sha256Of } from '../../documents/canonical.js';
import { compareBytes } from '../../util/strings.js';

const [QUOTE, BACKSLASH, SPACE] = [0x22, 0x5c, 0x20];

/** Valid JSON without the whitespace outside its strings. Parsing and writing it again would change numbers and escapes. */
export function compact(json: string): Buffer {
  const bytes = Buffer.from(json);
  let length = 0;
  let inString = false;
  let isEscaped = false;
  for (const byte of bytes) {
    if (inString || byte > SPACE) bytes[length++] = byte;
    if (byte === QUOTE && !isEscaped) inString = !inString;
    isEscaped = byte === BACKSLASH && !isEscaped;
  }
  return bytes.subarray(0, length);
}

export function integrityOf(
  name: string,
  version: string,
  content: Buffer,
): { sha256: string; content_hash: string; byte_size: number } {
  const contentHash = sha256Of(content);
  return {
    sha256: sha256Of(`${name}:${version}:${contentHash}`),
    content_hash: contentHash,
    byte_size: content.length,
  };
}

/** A number as the reference signer writes it: an integer as it stands, a float in its shortest form that is still a float. */
function canonicalNumber(literal: string): string {
  if (/^-?\d+$/.test(literal) && literal !== '-0' && BigInt(literal) >= -(2n ** 63n) && BigInt(literal) < 2n ** 64n)
    return literal;
  const value = Number(literal);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (Math.abs(value) >= 1e16 || Math.abs(value) < 1e-5) return value.toExponential();
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** Of a repeated key, the last. */
function membersOf(object: Node): Map<string, Node> {
  const members = new Map<string, Node>();
  for (const { children: [key, value] = [] } of object.children ?? [])
    if (key && value) members.set(String(key.value), value);
  return members;
}

/** The manifest as `manifest_value` signs it. */
export function canonicalManifest(source: string): string {
  const write = (node: Node, omit?: string): string => {
    if (node.type === 'array') return `[${node.children?.map((child) => write(child)).join(',')}]`;
    if (node.type === 'number') return canonicalNumber(source.slice(node.offset, node.offset + node.length));
    if (node.type !== 'object') return JSON.stringify(node.value);
    const members = [...membersOf(node)].filter(([key]) => key !== omit).sort(([a], [b]) => compareBytes(a, b));
    return `{${members.map(([key, value]) => `${JSON.stringify(key)}:${write(value)}`).join(',')}}`;
  };
  return write(parseTree(source) as Node, 'signature');
}
