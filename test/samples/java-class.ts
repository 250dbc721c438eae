// Class files with no code, which are enough for the rules and for `jar --describe-module`.

function numbers(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [value >> 8, value & 0xff]));
}

class Pool {
  private readonly constants: Buffer[] = [];

  add(tag: number, body: Buffer): number {
    return this.constants.push(Buffer.concat([Buffer.of(tag), body]));
  }

  text(value: string): number {
    return this.add(1, Buffer.concat([numbers(Buffer.byteLength(value)), Buffer.from(value)]));
  }

  named(kind: 'class' | 'module' | 'package', name: string): number {
    return this.add({ class: 7, module: 19, package: 20 }[kind], numbers(this.text(name)));
  }

  attribute(name: string, values: number[]): number[] {
    return [this.text(name), 0, 2 * values.length, ...values];
  }

  file(java: number, rest: number[]): Buffer {
    const head = numbers(0xcafe, 0xbabe, 0, java + 44, this.constants.length + 1);
    return Buffer.concat([head, ...this.constants, numbers(...rest)]);
  }
}

/** `calls` is a method's class, name and type. */
export function classFile(name: string, java: number = 8, calls?: [string, string, string]): Buffer {
  const pool = new Pool();
  if (calls) {
    const signature = pool.add(12, numbers(pool.text(calls[1]), pool.text(calls[2])));
    pool.add(10, numbers(pool.named('class', calls[0]), signature));
  }
  return pool.file(java, [0x21, pool.named('class', name), pool.named('class', 'java/lang/Object'), 0, 0, 0, 0]);
}

/** `listed` is the list of packages that the `jar` tool adds. */
export function moduleInfo(name: string, exported: string[], listed?: string[]): Buffer {
  const pool = new Pool();
  const requires = [1, pool.named('module', 'java.base'), 0x8000, 0];
  const exports = [exported.length, ...exported.flatMap((item) => [pool.named('package', item), 0, 0])];
  const attributes = [pool.attribute('Module', [pool.named('module', name), 0, 0, ...requires, ...exports, 0, 0, 0])];
  if (listed)
    attributes.push(
      pool.attribute('ModulePackages', [listed.length, ...listed.map((item) => pool.named('package', item))]),
    );
  return pool.file(9, [
    0x8000,
    pool.named('class', 'module-info'),
    0,
    0,
    0,
    0,
    attributes.length,
    ...attributes.flat(),
  ]);
}
