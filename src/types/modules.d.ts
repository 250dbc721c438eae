declare module '@openpgp/seek-bzip' {
  class Stream {
    readByte(): number;
  }
  class Bunzip {
    constructor(input: Stream, output: { writeByte(byte: number): void });
    reader: { read(bits: number): number };
    streamCRC: number;
    _init_block(): boolean;
    _read_bunzip(): void;
  }
  const bzip2: { Stream: typeof Stream; Bunzip: typeof Bunzip };
  export default bzip2;
}

/** A JSON Schema, compiled by ajv at build time (scripts/bundle/validators.ts). */
declare module '*?validator' {
  const validate: import('../documents/schema.js').Validator;
  export default validate;
}

declare module '*.wasm?base64' {
  const base64: string;
  export default base64;
}
