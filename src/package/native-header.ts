// What the first bytes of an ELF, Mach-O or PE file say that it runs on.

import type { Entry } from '../archive/entry.js';
import { KiB } from '../text/units.js';
import { type Fact, headFact } from './facts.js';

export interface NativeHeader {
  format: 'ELF' | 'Mach-O' | 'PE';
  /** As Node.js names them. Several for a universal binary; none if any will do, or if the processor is unknown. */
  processors: string[];
  /** `other`: an object file or a core dump. A program that is linked statically may pass for a library. */
  kind: 'program' | 'library' | 'other';
  /** The path of the dynamic loader that an ELF program names. */
  loader?: string;
}

const HEAD_BYTES = 4 * KiB;
const SMALLEST_HEADER = 64;
const SLASH = 0x2f;
const SURELY_NOT_NATIVE = /\.(?:[cm]?[jt]sx?|json|map|md|css|html|svg|pyi?|h|class|txt)$/;

const ELF = { magic: 0x7f454c46, executable: 2, shared: 3, interpreterSegment: 3 };
const ELF_PROCESSORS = new Map([
  [3, 'ia32'],
  [8, 'mips'],
  [20, 'ppc'],
  [21, 'ppc64'],
  [22, 's390x'],
  [40, 'arm'],
  [62, 'x64'],
  [183, 'arm64'],
  [243, 'riscv64'],
  [258, 'loong64'],
]);

const MACH_O = { magics: [0xcefaedfe, 0xcffaedfe], universal: 0xcafebabe, executable: 2, libraries: [6, 8] };
/** A Java class has the magic of a universal binary, and then a version that is above any count of slices. */
const MAX_SLICES = 20;
const MACH_O_PROCESSORS = new Map([
  [7, 'ia32'],
  [0x01000007, 'x64'],
  [12, 'arm'],
  [0x0100000c, 'arm64'],
]);

const PE = { signature: 0x50450000, isLibrary: 0x2000, magic64: 0x20b, dotnetDirectory: 14 };
const PE_PROCESSORS = new Map([
  [0x14c, 'ia32'],
  [0x8664, 'x64'],
  [0x1c4, 'arm'],
  [0xaa64, 'arm64'],
]);

function namesOf(table: ReadonlyMap<number, string>, codes: readonly number[]): string[] {
  const names = codes.flatMap((code) => table.get(code) ?? []);
  return names.length === codes.length ? names : [];
}

function readElf(head: Buffer): NativeHeader {
  const [is64Bit, isLittleEndian] = [head[4] === 2, head[5] === 1];
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const type = view.getUint16(16, isLittleEndian);
  const tableStart = is64Bit ? Number(view.getBigUint64(32, isLittleEndian)) : view.getUint32(28, isLittleEndian);
  const segmentSize = view.getUint16(is64Bit ? 54 : 42, isLittleEndian);
  const segmentCount = Math.min(view.getUint16(is64Bit ? 56 : 44, isLittleEndian), head.length);
  const offsets = Array.from({ length: segmentCount }, (_, index) => tableStart + index * segmentSize);
  // A position-independent program has the type of a library, and names its loader.
  const interpreterAt = offsets.find(
    (offset) => offset + 4 <= head.length && view.getUint32(offset, isLittleEndian) === ELF.interpreterSegment,
  );
  const kind =
    type === ELF.executable || interpreterAt !== undefined ? 'program' : type === ELF.shared ? 'library' : 'other';
  const header: NativeHeader = {
    format: 'ELF',
    processors: namesOf(ELF_PROCESSORS, [view.getUint16(18, isLittleEndian)]),
    kind,
  };
  if (interpreterAt === undefined || interpreterAt + 16 > head.length) return header;
  const pathAt = is64Bit
    ? Number(view.getBigUint64(interpreterAt + 8, isLittleEndian))
    : view.getUint32(interpreterAt + 4, isLittleEndian);
  const pathEnd = head[pathAt] === SLASH ? head.indexOf(0, pathAt) : -1;
  return pathEnd < 0 ? header : { ...header, loader: head.toString('utf8', pathAt, pathEnd) };
}

function readMachO(head: Buffer): NativeHeader {
  const type = head.readUInt32LE(12);
  const kind = type === MACH_O.executable ? 'program' : MACH_O.libraries.includes(type) ? 'library' : 'other';
  return { format: 'Mach-O', processors: namesOf(MACH_O_PROCESSORS, [head.readUInt32LE(4)]), kind };
}

/** The slices lie far into the file, so their kind is not known. */
function readUniversal(head: Buffer): NativeHeader | undefined {
  const count = head.readUInt32BE(4);
  if (count === 0 || count > MAX_SLICES || 8 + count * 20 > head.length) return undefined;
  const codes = Array.from({ length: count }, (_, index) => head.readUInt32BE(8 + index * 20));
  return { format: 'Mach-O', processors: namesOf(MACH_O_PROCESSORS, codes), kind: 'library' };
}

function readPe(head: Buffer): NativeHeader | undefined {
  const start = head.readUInt32LE(60);
  if (start + 26 > head.length || head.readUInt32BE(start) !== PE.signature) return undefined;
  const directories = start + (head.readUInt16LE(start + 24) === PE.magic64 ? 136 : 120);
  const dotnetAt = directories + PE.dotnetDirectory * 8;
  const isDotnet = dotnetAt + 4 <= head.length && head.readUInt32LE(dotnetAt) !== 0;
  // An assembly runs wherever .NET does.
  if (isDotnet) return undefined;
  const kind = head.readUInt16LE(start + 22) & PE.isLibrary ? 'library' : 'program';
  return { format: 'PE', processors: namesOf(PE_PROCESSORS, [head.readUInt16LE(start + 4)]), kind };
}

export function readNativeHeader(head: Buffer): NativeHeader | undefined {
  if (head.length < SMALLEST_HEADER) return undefined;
  const magic = head.readUInt32BE(0);
  if (magic === ELF.magic) return readElf(head);
  if (MACH_O.magics.includes(magic)) return readMachO(head);
  if (magic === MACH_O.universal) return readUniversal(head);
  return head.toString('latin1', 0, 2) === 'MZ' ? readPe(head) : undefined;
}

export function mayBeNative({ path, size }: Entry): boolean {
  return size >= SMALLEST_HEADER && !SURELY_NOT_NATIVE.test(path);
}

export const NATIVE_HEADER: Fact<NativeHeader> = headFact(mayBeNative, HEAD_BYTES, readNativeHeader);
