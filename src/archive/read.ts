import { causeOf, isSystemError } from '../model/errors.js';
import { type Compression, decompress, detectCompression } from './compression/index.js';
import { diagnose } from './diagnose.js';
import { blankEntry, type Container } from './entry.js';
import { Pass } from './pass.js';
import { fault } from './rules.js';
import { allZero, type Source } from './source.js';
import { BLOCK, hasMagic, hasValidChecksum } from './tar/header.js';
import { TarScanner } from './tar/scanner.js';
import { Broken, type Reading, Stopped, type Visitor } from './visit.js';
import { findEndRecord } from './zip/end-record.js';

const TAR_UNDER: Record<Compression, Container> = { gzip: 'tar.gz', xz: 'tar.xz', zstd: 'tar.zst', bzip2: 'tar.bz2' };

async function readTar(pass: Pass, compression?: Compression): Promise<void> {
  const { source, reading } = pass;
  reading.envelope.container = compression ? TAR_UNDER[compression] : 'tar';
  const scanner = new TarScanner(pass, compression);
  const cursor = { position: 0 };
  for await (const chunk of compression
    ? decompress(compression, source, cursor, reading)
    : source.chunks(0, source.size)) {
    scanner.write(chunk);
    pass.checkpoint();
    if (pass.needsBreath) await pass.breathe(compression ? cursor.position : reading.streamBytes);
  }
  scanner.end();
}

function readBare(pass: Pass, name: string): void {
  const { source } = pass;
  const entry = blankEntry(0, name, source.size);
  pass.reading.envelope.container = 'file';
  pass.count(source.size, source.size);
  pass.add(entry);
  const sink = pass.sinkFor(entry);
  for (const chunk of source.chunks(0, source.size)) sink?.write(chunk);
  sink?.end();
}

async function readByContent(pass: Pass): Promise<void> {
  const { source, visitor } = pass;
  const head = source.read(0, BLOCK);
  const isBlock = head.length === BLOCK;
  // A tar's first name can start like any magic number, and its last member can end like a zip.
  if (isBlock && hasValidChecksum(head, 0)) return readTar(pass);
  const compression = detectCompression(head);
  if (compression) return readTar(pass, compression);
  const end = findEndRecord(source);
  if (end) return (await import('./zip/read.js')).readZip(pass, end);
  if (isBlock && (allZero(head) || hasMagic(head, 0))) return readTar(pass);
  const diagnosis = diagnose(head);
  if (visitor.bareName !== undefined && diagnosis.rule.id === 'archive/not-an-archive')
    return readBare(pass, visitor.bareName);
  throw new Broken(diagnosis);
}

/** Reads an archive once. Whatever is wrong with its bytes comes back as faults. */
export async function readArchive(source: Source, visitor: Visitor): Promise<Reading> {
  const pass = new Pass(source, visitor);
  const { reading } = pass;
  try {
    pass.checkpoint();
    await readByContent(pass);
  } catch (problem) {
    reading.outcome = problem instanceof Stopped ? 'stopped' : 'broken';
    if (problem instanceof Broken) reading.faults.push(problem.fault);
    else if (isSystemError(problem) && 'syscall' in problem && problem.syscall === 'read')
      reading.faults.push(unreadable(problem));
    else if (!(problem instanceof Stopped)) throw problem;
  }
  return reading;
}

export function unreadable(problem: unknown): Reading['faults'][number] {
  return fault('archive/unreadable', `The file cannot be read: ${causeOf(problem)}.`);
}
