import { ConstantPool } from './constant-pool.js';

/** What module-info.class declares. Packages are written with slashes. */
export interface ModuleInfo {
  name: string;
  /** Each package that the descriptor needs, with what it does with it. */
  needed: Map<string, string>;
  /** Its own list of the module's packages, which the `jar` tool adds. */
  listed?: Set<string>;
}

class Reader {
  private at: number;

  constructor(readonly pool: ConstantPool) {
    this.at = pool.end;
  }

  number(): number {
    this.at += 2;
    return this.pool.bytes.readUInt16BE(this.at - 2);
  }

  name(): string {
    return this.pool.name(this.number());
  }

  skip(numbers: number): void {
    this.at += 2 * numbers;
  }

  list<Item>(readItem: () => Item): Item[] {
    return Array.from({ length: this.number() }, readItem);
  }

  /** Calls `read` at the start of each attribute. */
  attributes(read: (name: string) => void): void {
    this.list(() => {
      const name = this.pool.text(this.number());
      const end = this.at + 4 + this.pool.bytes.readUInt32BE(this.at);
      this.skip(2);
      read(name);
      this.at = end;
    });
  }
}

export function packageOf(classPath: string): string {
  return classPath.slice(0, Math.max(0, classPath.lastIndexOf('/')));
}

function readModule(reader: Reader, info: ModuleInfo): void {
  info.name = reader.name();
  reader.skip(2);
  reader.skip(3 * reader.number());
  for (const verb of ['exports', 'opens']) {
    reader.list(() => {
      info.needed.set(reader.name(), verb);
      reader.skip(1);
      reader.skip(reader.number());
    });
  }
  reader.skip(reader.number());
  reader.list(() => {
    reader.skip(1);
    reader.list(() => info.needed.set(packageOf(reader.name()), 'takes a provider from'));
  });
}

/** Undefined for what is no module descriptor. */
export function parseModuleInfo(bytes: Buffer): ModuleInfo | undefined {
  const info: ModuleInfo = { name: '', needed: new Map() };
  const seen = new Set<string>();
  try {
    const reader = new Reader(new ConstantPool(bytes));
    // Flags, the class and its parent; and the counts of interfaces, fields and methods, of which it has none.
    reader.skip(6);
    reader.attributes((name) => {
      if (seen.has(name)) return;
      seen.add(name);
      if (name === 'Module') readModule(reader, info);
      else if (name === 'ModulePackages') info.listed = new Set(reader.list(() => reader.name()));
      else if (name === 'ModuleMainClass') info.needed.set(packageOf(reader.name()), 'takes its main class from');
    });
  } catch (problem) {
    if (!(problem instanceof RangeError)) throw problem;
    return undefined;
  }
  return info.name === '' ? undefined : info;
}
