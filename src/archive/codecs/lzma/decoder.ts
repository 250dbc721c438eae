import { corruptStream } from '../failures.js';
import { resetOdds, useOdds } from './odds.js';
import { EVEN_ODDS, RangeDecoder } from './range-decoder.js';
import type { Window } from './window.js';

// LZMA, as the specification in the LZMA SDK describes it. Its output is literals, and matches: copies of earlier output.

/** The state, from 0 to 11, tells what the last few symbols were. From this one on, the last was a match. */
const FIRST_STATE_AFTER_MATCH = 7;
const POSITION_STATES = 16;
const MIN_LENGTH = 2;

// Where each group of contexts starts in the table of odds.
const IS_MATCH = 0;
const IS_REPEAT = 192;
const IS_NOT_LATEST = 204;
const IS_NOT_SECOND = 216;
const IS_NOT_THIRD = 228;
const IS_LONG_REPEAT = 240;
const DISTANCE_SLOT = 432;
const SHORT_DISTANCE = 688;
const DISTANCE_LOW_BITS = 803;
const MATCH_LENGTH = 819;
const REPEAT_LENGTH = 1333;
const LITERAL = 1847;
const CONTEXTS_PER_LITERAL = 0x300;
/** Within each of the two groups for lengths. */
const LENGTH = { isNotShort: 0, isLong: 1, short: 2, medium: 130, long: 258 } as const;

/** The slots from which a distance has further bits, and from which most of those have even odds. */
const FIRST_WIDE_SLOT = 4;
const FIRST_FAR_SLOT = 14;
const END_MARKER = -1;
/** Below this, a loop copies faster than a call does. */
const LONG_COPY = 48;

export class LzmaDecoder {
  readonly bits: RangeDecoder = new RangeDecoder();
  /** What is left of a match that did not fit. */
  pendingLength = 0;
  hasEndMarker = false;
  private odds = new Uint16Array(0);
  private previousByteBits = 0;
  private literalPositionMask = 0;
  private positionMask = 0;
  private state = 0;
  // The distances of the last four matches, less one.
  private latest = 0;
  private second = 0;
  private third = 0;
  private fourth = 0;

  constructor(
    private readonly window: Window,
    private readonly codecId: string,
  ) {}

  /** One byte packs three numbers, known as lc, lp and pb. LZMA2 allows four literal bits in all, and LZMA twelve. */
  setProperties(packed: number, maxLiteralBits: number): void {
    const previousByteBits = packed % 9;
    const literalPositionBits = Math.floor(packed / 9) % 5;
    const positionBits = Math.floor(packed / 45);
    const literalBits = previousByteBits + literalPositionBits;
    if (positionBits > 4 || literalBits > maxLiteralBits)
      throw corruptStream(this.codecId, 'its properties are not valid');
    this.previousByteBits = previousByteBits;
    this.literalPositionMask = (1 << literalPositionBits) - 1;
    this.positionMask = (1 << positionBits) - 1;
    this.odds = new Uint16Array(LITERAL + (CONTEXTS_PER_LITERAL << literalBits));
    this.resetState();
  }

  resetState(): void {
    resetOdds(this.odds, EVEN_ODDS);
    this.state = this.latest = this.second = this.third = this.fourth = 0;
  }

  /** Decodes until the window reaches `end`, more than `inputEnd` bytes are read, or the end marker comes. */
  decode(end: number, inputEnd: number): void {
    const { bits, window } = this;
    useOdds(this.odds);
    if (this.pendingLength > 0) this.copy(this.pendingLength, end);
    while (window.position < end && bits.at <= inputEnd) {
      const positionState = window.position & this.positionMask;
      if (bits.bit(IS_MATCH + this.state * POSITION_STATES + positionState) === 0) {
        this.readLiteral();
        continue;
      }
      const length =
        bits.bit(IS_REPEAT + this.state) === 0 ? this.readMatch(positionState) : this.readRepeat(positionState);
      this.hasEndMarker = this.latest === END_MARKER;
      if (this.hasEndMarker) return;
      this.copy(length, end);
    }
  }

  /** The place in the window that lies `distance` bytes before the last one written. */
  private placeOf(distance: number): number {
    const place = this.window.position - distance - 1;
    return place < 0 ? place + this.window.bytes.length : place;
  }

  private readLiteral(): void {
    const { bits, window, state, previousByteBits } = this;
    const { bytes, position } = window;
    const previous = position > 0 || window.hasWrapped ? (bytes[this.placeOf(0)] as number) : 0;
    const context = ((position & this.literalPositionMask) << previousByteBits) + (previous >> (8 - previousByteBits));
    const tree = LITERAL + CONTEXTS_PER_LITERAL * context;
    // After a match, the byte with which it would have gone on is a guide.
    bytes[position] =
      state >= FIRST_STATE_AFTER_MATCH
        ? bits.guidedByte(tree, bytes[this.placeOf(this.latest)] as number)
        : bits.descend(tree, 0x100);
    window.position = position + 1;
    this.state = state < 10 ? Math.max(0, state - 3) : state - 6;
  }

  private readLength(group: number, positionState: number): number {
    const { bits } = this;
    if (bits.bit(group + LENGTH.isNotShort) === 0)
      return MIN_LENGTH + bits.number(group + LENGTH.short + 8 * positionState, 3);
    if (bits.bit(group + LENGTH.isLong) === 0)
      return MIN_LENGTH + 8 + bits.number(group + LENGTH.medium + 8 * positionState, 3);
    return MIN_LENGTH + 16 + bits.number(group + LENGTH.long, 8);
  }

  /** A slot gives the top two bits of the distance, and how many follow. */
  private readDistance(length: number): number {
    const { bits } = this;
    const slot = bits.number(DISTANCE_SLOT + 64 * Math.min(length - MIN_LENGTH, 3), 6);
    if (slot < FIRST_WIDE_SLOT) return slot;
    const furtherBits = (slot >> 1) - 1;
    const top = (2 | (slot & 1)) << furtherBits;
    if (slot < FIRST_FAR_SLOT) return top | bits.reversedNumber(SHORT_DISTANCE + top - slot, furtherBits);
    return top | (bits.evenNumber(furtherBits - 4) << 4) | bits.reversedNumber(DISTANCE_LOW_BITS, 4);
  }

  /** A match with a distance of its own. Gives its length. */
  private readMatch(positionState: number): number {
    const length = this.readLength(MATCH_LENGTH, positionState);
    this.state = this.state < FIRST_STATE_AFTER_MATCH ? 7 : 10;
    this.fourth = this.third;
    this.third = this.second;
    this.second = this.latest;
    this.latest = this.readDistance(length);
    return length;
  }

  /** A match at one of the last four distances, which becomes the latest. Gives its length. */
  private readRepeat(positionState: number): number {
    const { bits, state, latest, second, third, fourth } = this;
    const followsLiteral = state < FIRST_STATE_AFTER_MATCH;
    if (bits.bit(IS_NOT_LATEST + state) === 1) {
      this.second = latest;
      if (bits.bit(IS_NOT_SECOND + state) === 0) this.latest = second;
      else {
        const isFourth = bits.bit(IS_NOT_THIRD + state) === 1;
        this.latest = isFourth ? fourth : third;
        this.third = second;
        if (isFourth) this.fourth = third;
      }
    } else if (bits.bit(IS_LONG_REPEAT + state * POSITION_STATES + positionState) === 0) {
      this.state = followsLiteral ? 9 : 11;
      return 1;
    }
    this.state = followsLiteral ? 8 : 11;
    return this.readLength(REPEAT_LENGTH, positionState);
  }

  private copy(length: number, end: number): void {
    const { window, latest } = this;
    const { bytes, position } = window;
    if (latest >>> 0 >= (window.hasWrapped ? bytes.length : position))
      throw corruptStream(this.codecId, 'a match starts before the data');
    const count = Math.min(length, end - position);
    let from = this.placeOf(latest);
    if (count >= LONG_COPY && from + count <= position) bytes.copyWithin(position, from, from + count);
    else if (from < position)
      for (let to = position, last = position + count; to < last; to++) bytes[to] = bytes[from++] as number;
    else {
      for (let to = position; to < position + count; to++) {
        bytes[to] = bytes[from++] as number;
        if (from === bytes.length) from = 0;
      }
    }
    window.position = position + count;
    this.pendingLength = length - count;
  }
}
