import type { Document, DocumentFormat, ParseOptions } from './document.js';

export function formatOf(path: string): DocumentFormat {
  if (/\.ya?ml$/i.test(path)) return 'yaml';
  return /\.toml(\.orig)?$/i.test(path) ? 'toml' : 'json';
}

/** Loads a parser only when a document needs it. */
export async function parseDocument(format: DocumentFormat, text: string, options: ParseOptions): Promise<Document> {
  if (format === 'yaml') return (await import('./yaml.js')).parseYaml(text, options);
  if (format === 'toml') return (await import('./toml.js')).parseToml(text, options);
  return (await import('./json.js')).parseJson(text, options);
}
