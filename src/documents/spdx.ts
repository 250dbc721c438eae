import parse from 'spdx-expression-parse';

const MAX_LENGTH = 2000;

export function isSpdxExpression(text: string): boolean {
  try {
    return text.length <= MAX_LENGTH && Boolean(parse(text));
  } catch {
    return false;
  }
}
