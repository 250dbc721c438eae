// A branch filter (BCJ) makes the targets of calls absolute before compression, so that calls of one function look
// alike. These make them relative again.

export interface Architecture {
  /** Instructions start at multiples of this. */
  alignment: number;
  /** How many bytes `restore` may look at. */
  span: number;
  /** Restores the instruction at `at`, which has the given address, and gives the distance to the next. */
  restore(view: DataView, at: number, address: number): number;
}

/** In x86 code, the top byte of a near call's target is all zeros or all ones. */
function isSignByte(byte: number): boolean {
  return byte === 0 || byte === 0xff;
}

/** By the opcodes that were passed over just before: which byte of the target one of them may have claimed too. */
const OVERLAPPING_BYTE: readonly (number | undefined)[] = [0, 1, 2, undefined, 3];

/** Instructions vary in length, so any E8 or E9 may be a call or a jump. A history of the last few settles overlaps. */
function x86(): Architecture {
  let history = 0;
  let lastOpcode = -Infinity;
  return {
    alignment: 1,
    span: 5,
    restore(view, at, address): number {
      if ((view.getUint8(at) & 0xfe) !== 0xe8) return 1;
      if (address - lastOpcode > 5) history = 0;
      else for (let step = lastOpcode; step < address; step++) history = (history & 0x77) << 1;
      lastOpcode = address;
      const isNear = isSignByte(view.getUint8(at + 4));
      const overlap = OVERLAPPING_BYTE[history >> 1];
      if (!isNear || overlap === undefined) {
        history |= isNear ? 0x11 : 0x01;
        return 1;
      }
      let target = (view.getInt32(at + 1, true) - (address + 5)) | 0;
      if (overlap > 0 && isSignByte((target >>> (24 - 8 * overlap)) & 0xff))
        target = ((target ^ (-1 >>> (8 * overlap))) - (address + 5)) | 0;
      view.setInt32(at + 1, (target << 7) >> 7, true);
      history = 0;
      return 5;
    },
  };
}

/** An architecture whose instructions are all one 32-bit word. */
function ofWords(isLittleEndian: boolean, restoreWord: (word: number, address: number) => number): () => Architecture {
  return () => ({
    alignment: 4,
    span: 4,
    restore(view, at, address): number {
      view.setInt32(at, restoreWord(view.getInt32(at, isLittleEndian), address), isLittleEndian);
      return 4;
    },
  });
}

/** `word`, with `amount` taken from the field that `mask` selects. */
function subtractIn(word: number, mask: number, amount: number): number {
  return (word & ~mask) | (((word & mask) - amount) & mask);
}

const powerPc = ofWords(false, (word, address) =>
  (word & 0xfc000003) === 0x48000001 ? subtractIn(word, 0x03fffffc, address) : word,
);

const arm = ofWords(true, (word, address) =>
  word >>> 24 === 0xeb ? subtractIn(word, 0x00ffffff, (address + 8) >>> 2) : word,
);

const sparc = ofWords(false, (word, address) => {
  const isNearCall = word >>> 22 === 0x100 || word >>> 22 === 0x1ff;
  if (!isNearCall) return word;
  const target = ((word - (address >>> 2)) << 9) >> 9;
  return 0x40000000 | (target & 0x3fffffff);
});

const arm64 = ofWords(true, (word, address) => {
  const isCall = word >>> 26 === 0x25;
  if (isCall) return subtractIn(word, 0x03ffffff, address >>> 2);
  // ADRP names a page of 4 KiB, in two fields. Only pages within 512 MiB were changed.
  const page = ((word >>> 29) & 3) | ((word >>> 3) & 0x1ffffc);
  if ((word >>> 24) % 32 !== 0x10 || word >= 0 || ((page + 0x20000) & 0x1c0000) !== 0) return word;
  const relative = ((page - (address >>> 12)) << 14) >> 14;
  return (word & 0x9000001f) | ((relative & 3) << 29) | ((relative & 0x1ffffc) << 3);
});

/** A call is two half-words, each with eleven bits of the target. */
function armThumb(): Architecture {
  return {
    alignment: 2,
    span: 4,
    restore(view, at, address): number {
      const [first, second] = [view.getUint16(at, true), view.getUint16(at + 2, true)];
      if (first >> 11 !== 0x1e || second >> 11 !== 0x1f) return 2;
      const target = (((first & 0x7ff) << 11) | (second & 0x7ff)) - ((address + 4) >>> 1);
      view.setUint16(at, 0xf000 | ((target >> 11) & 0x7ff), true);
      view.setUint16(at + 2, 0xf800 | (target & 0x7ff), true);
      return 4;
    },
  };
}

/** By a bundle's template, from 16 on: a bit for each of its three slots that may hold a branch. */
const ITANIUM_BRANCH_SLOTS = [4, 4, 6, 6, 0, 0, 7, 7, 4, 4, 0, 0, 4, 4, 0, 0];

/** A bundle of 16 bytes holds a template of 5 bits and three slots of 41. */
function itanium(): Architecture {
  return {
    alignment: 16,
    span: 16,
    restore(view, at, address): number {
      const branchSlots = ITANIUM_BRANCH_SLOTS[(view.getUint8(at) & 31) - 16] ?? 0;
      if (branchSlots === 0) return 16;
      let bundle = view.getBigUint64(at, true) | (view.getBigUint64(at + 8, true) << 64n);
      for (let slot = 0; slot < 3; slot++) {
        const start = 5 + 41 * slot;
        const field = (offset: number, bits: number): number =>
          Number(BigInt.asUintN(bits, bundle >> BigInt(start + offset)));
        if (!(branchSlots & (1 << slot)) || field(37, 4) !== 5 || field(9, 3) !== 0) continue;
        const stored = field(13, 20) | (field(36, 1) << 20);
        const changedBits = stored ^ (stored - (address >>> 4));
        bundle ^=
          (BigInt(changedBits & 0xfffff) << BigInt(start + 13)) |
          (BigInt((changedBits >> 20) & 1) << BigInt(start + 36));
      }
      view.setBigUint64(at, bundle, true);
      view.setBigUint64(at + 8, bundle >> 64n, true);
      return 16;
    },
  };
}

const RISC_V = { jal: 0x6f, auipc: 0x17 };

function restoreRiscVJump(view: DataView, at: number, word: number, address: number): number {
  // Only a jump that links to the register x1 or x5 is a call.
  if ((word & 0xd80) !== 0x80) return 2;
  const target = (((view.getInt32(at) & 0xffff) << 1) | ((word & 0xf000) << 5)) - address;
  const immediate =
    (target & 0xff000) | ((target & 0x800) << 9) | ((target & 0x7fe) << 20) | ((target & 0x100000) << 11);
  view.setInt32(at, (word & 0xfff) | immediate, true);
  return 4;
}

/** AUIPC and the instruction after it hold one target. The filter stores such a pair under the register x2. */
function restoreRiscVPair(view: DataView, at: number, word: number, address: number): number {
  const next = view.getInt32(at + 4, true);
  const register = (word >> 7) & 31;
  if (register !== 0 && register !== 2) {
    const usesRegister = (next & 3) === 3 && ((next >> 15) & 31) === register;
    if (!usesRegister) return 6;
    // Data that happened to look like a stored pair was turned into this.
    view.setInt32(at, RISC_V.auipc | (2 << 7) | (next << 12), true);
    view.setInt32(at + 4, (word & 0xfffff000) + (next >>> 20), true);
    return 8;
  }
  const storedRegister = word >>> 27;
  const isStoredPair = (word & 0x3fff) === 0x3117 && storedRegister !== 0 && storedRegister !== 2;
  if (!isStoredPair) return 4;
  const target = view.getInt32(at + 4) - address;
  view.setInt32(at, RISC_V.auipc | (storedRegister << 7) | ((target + 0x800) & 0xfffff000), true);
  view.setInt32(at + 4, (word >>> 12) | (target << 20), true);
  return 8;
}

function riscV(): Architecture {
  return {
    alignment: 2,
    span: 8,
    restore(view, at, address): number {
      const word = view.getInt32(at, true);
      if ((word & 0x7f) === RISC_V.jal) return restoreRiscVJump(view, at, word, address);
      return (word & 0x7f) === RISC_V.auipc ? restoreRiscVPair(view, at, word, address) : 2;
    },
  };
}

/** By xz's filter id. */
export const ARCHITECTURES: Record<number, () => Architecture> = {
  4: x86,
  5: powerPc,
  6: itanium,
  7: arm,
  8: armThumb,
  9: sparc,
  10: arm64,
  11: riscV,
};
