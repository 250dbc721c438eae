import fc from 'fast-check';

export const SEEDED = { seed: 20_261_221, numRuns: 40 };

// Names that every file system takes, and that are distinct even where case is ignored.
const name = fc.string({ unit: fc.constantFrom(...'abz09-_ 日本😀'), minLength: 1, maxLength: 40, size: 'max' });
const path = fc
  .tuple(fc.array(name, { maxLength: 3 }), name)
  .map(([folders, file]) => [...folders.map((folder) => `d${folder}d`), `f${file}.txt`].join('/'));

/** Files by path. */
export const trees = fc.dictionary(path, fc.uint8Array({ maxLength: 1500, size: 'max' }), {
  maxKeys: 8,
  noNullPrototype: true,
});
