import type { Entry } from '../../archive/entry.js';
import type { Fact } from '../../package/facts.js';
import { headFact } from '../../package/facts.js';
import { normalise } from '../../package/paths.js';

/** Enough for the file type of an ELF or Mach-O header. */
const HEAD_BYTES = 18;
const PROGRAM_FOLDER = /(?:^|\/)(?:s?bin|libexec|MacOS)\/[^/]+$/;
/** At the top of the archive, or of its root folder. */
const NEAR_THE_TOP = /^(?:[^/]+\/)?[^/]+$/;

/** In hex. A position-independent ELF program has the type of a library, whose name would have an extension. */
const PROGRAM_HEADERS: [kind: string, RegExp][] = [
  ['an ELF program', /^7f454c46.{24}(?:0[23]00|000[23])/],
  // The second is a universal binary. A Java class starts the same way, but goes on with a far higher number.
  ['a Mach-O program', /^c[ef]faedfe.{16}02000000|^cafebabe0000000/],
];

function mayBeProgram({ path, mode }: Entry): boolean {
  if (mode & 0o111 || path.includes('.', path.lastIndexOf('/') + 1)) return false;
  const normal = normalise(path);
  return PROGRAM_FOLDER.test(normal) || NEAR_THE_TOP.test(normal);
}

/** What kind of program a file without an extension or an execute bit is. */
export const UNRUNNABLE_PROGRAM: Fact<string> = headFact(mayBeProgram, HEAD_BYTES, (head, { path }) => {
  const hex = head.toString('hex');
  // Elsewhere, a script is as likely to be a template or to be sourced.
  if (hex.startsWith('23212f') && PROGRAM_FOLDER.test(normalise(path))) return 'a script';
  return PROGRAM_HEADERS.find(([, header]) => header.test(hex))?.[0];
});
