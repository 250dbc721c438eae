import { isUtf8 } from 'node:buffer';
import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { msg, quote } from '../../../text/message.js';
import { isAscii } from '../../../util/strings.js';
import { addFeature, type Entry } from '../../entry.js';

export const zipBadName: RuleInfo = {
  id: 'zip/bad-name',
  class: 'invalid_archive',
  level: 'error',
  summary:
    "An entry's name is not in its declared encoding, or is swapped by a Unicode path field. Where that only restores letters that ASCII lacks, this is a warning.",
  why: 'Readers decode such a name differently, so the file lands in different places.',
  example: 'caf�: The name is flagged as UTF-8, but is not.',
  fix: 'Pack with a tool that writes UTF-8 names.',
};

/** The characters from 128 on. */
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

function inCodePage437(bytes: Buffer): string {
  return Array.from(bytes, (byte) => CODE_PAGE_437[byte - 128] ?? String.fromCharCode(byte)).join('');
}

/** The name in a record of the directory. */
export interface StoredName {
  bytes: Buffer;
  isFlaggedUtf8: boolean;

  /** The names in its Unicode path fields. */
  unicodePaths: readonly string[];
}

/** Packers write "?" or a similar letter for one that their code page lacks, and leave the rest of the path alone. */
function isStandIn(headerName: string, unicodeName: string): boolean {
  const [written, meant] = [headerName.split('/'), unicodeName.split('/')];
  return written.length === meant.length && meant.every((name, index) => !isAscii(name) || name === written[index]);
}

/** Some readers take the Unicode path field and others ignore it, so the entry has two names. */
function applyUnicodePath(entry: Entry, unicodeName: string, isFlaggedUtf8: boolean, log: FaultLog): void {
  const headerName = entry.path;
  if (unicodeName === headerName) return;
  if (isFlaggedUtf8) entry.alias = unicodeName;
  else {
    entry.path = unicodeName;
    entry.alias = headerName;
  }
  const isHarmless = isStandIn(headerName, unicodeName);
  // "?", "_" and Info-ZIP's "#U00e9" show everyone that a letter is missing.
  if (!isAscii(headerName) || (isHarmless && /[?_#]/.test(headerName))) return;
  log.report(zipBadName, msg`A Unicode path field turns ${quote(headerName)} into ${quote(unicodeName)}.`, {
    entry: entry.path,
    severity: isHarmless ? 'warning' : undefined,
  });
}

/** Turns `entry.path` from the name's bytes into its text: UTF-8 where it is valid, and else code page 437. */
export function decodeZipName(entry: Entry, { bytes, isFlaggedUtf8, unicodePaths }: StoredName, log: FaultLog): void {
  if (isUtf8(bytes)) entry.path = bytes.toString();
  else {
    addFeature(entry, 'notUtf8');
    entry.rawPath = entry.path;
    entry.path = isFlaggedUtf8 ? bytes.toString() : inCodePage437(bytes);
    if (isFlaggedUtf8) log.report(zipBadName, 'The name is flagged as UTF-8, but is not.', { entry: entry.path });
  }
  const [first, second] = new Set(unicodePaths);
  if (first !== undefined) applyUnicodePath(entry, first, isFlaggedUtf8, log);
  if (second !== undefined)
    log.report(zipBadName, msg`Unicode path fields name the entry both ${quote(first)} and ${quote(second)}.`, {
      entry: entry.path,
    });
}
