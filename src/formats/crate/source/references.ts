import { posix } from 'node:path';
import { type Conditions, REACH } from './conditions.js';
import type { Token } from './tokens.js';
import { inside, is, splitAtCommas } from './tokens.js';

// Finds the files that one Rust source names, each with who can have that line compiled.

export interface FileReference {
  /** As the source has it: `mod a`, or a macro's name. */
  what: string;
  /** From the crate's root. Any one will do. */
  paths: string[];
  offset: number;
  reach: number;
  /** `module`: its own modules lie in a folder of its name. `root`: they lie beside it. */
  kind: 'module' | 'root' | 'data';
}

interface Place {
  reach: number;
  /** Where `mod a;` is looked for. */
  moduleFolder: string;
  /** What `#[path]` counts from. */
  pathFolder: string;
}

interface Attributes {
  reach: number;
  /** Each `path`, with who can have it apply. */
  paths: { text: string; reach: number; isConditional: boolean }[];
  /** The other attributes, which may include a file. */
  others: { tokens: Token[]; reach: number }[];
}

const INCLUDES = ['include', 'include_str', 'include_bytes'];
/** Their input is compiled as it is written. What any other macro makes of its input is not known. */
const PLAIN_MACROS =
  /^(?:vec|concat|format|format_args|e?print(?:ln)?|write(?:ln)?|assert(?:_eq|_ne)?|panic|lazy_static|thread_local)$/;
/** Stands for the crate's root at the start of a path. */
const MANIFEST_DIR = '\0';

function noAttributes(): Attributes {
  return { reach: REACH.users, paths: [], others: [] };
}

/** A string, or `concat!` of strings and of the crate's folder. `argument` is the value of a macro's parameter. */
function constantOf(tokens: readonly Token[], argument?: string): string | undefined {
  const [first, second] = tokens;
  const [name, , group] = tokens.slice(-3);
  if (tokens.length === 1) return first?.kind === 'string' && !first.text.includes('\\') ? first.text : undefined;
  if (tokens.length === 2 && is(first, '$') && second) return argument;
  if (is(name, 'env')) return inside(group)[0]?.text === 'CARGO_MANIFEST_DIR' ? MANIFEST_DIR : undefined;
  const parts = is(name, 'concat')
    ? splitAtCommas(inside(group)).map((part) => constantOf(part, argument))
    : [undefined];
  return parts.includes(undefined) ? undefined : parts.join('');
}

class Finder {
  readonly references: FileReference[] = [];
  /** The macros of one rule that hand their one argument to an include, with that call. */
  private readonly wrappers = new Map<string, { macro: string; input: Token[] }>();

  constructor(
    private readonly folder: string,
    private readonly conditions: Conditions,
  ) {}

  walk(tokens: readonly Token[], outer: Place): void {
    const place = { ...outer };
    let attributes = noAttributes();
    for (let index = 0; index < tokens.length && place.reach > REACH.nobody; index++) {
      const token = tokens[index] as Token;
      if (is(token, '#')) {
        const isInner = is(tokens[index + 1], '!');
        index += isInner ? 2 : 1;
        const own = isInner ? noAttributes() : attributes;
        this.readAttribute(inside(tokens[index]), own, REACH.users, false);
        if (!isInner) continue;
        place.reach = Math.min(place.reach, own.reach);
        this.walkAttributes(own, place);
        continue;
      }
      const here = attributes.reach < place.reach ? { ...place, reach: attributes.reach } : place;
      this.walkAttributes(attributes, here);
      index += this.readItem(tokens, index, attributes, here);
      const [last, next] = [tokens[index], tokens[index + 1]];
      const goesOn = is(next, 'else') || (next?.kind === 'sign' && !is(next, '#'));
      if (is(last, ';') || (is(last, '{') && !goesOn)) attributes = noAttributes();
    }
  }

  private readAttribute(tokens: Token[], into: Attributes, reach: number, isConditional: boolean): void {
    const [first, second, third] = tokens;
    if (is(first, 'cfg_attr')) {
      const [condition = [], ...inner] = splitAtCommas(inside(second));
      for (const attribute of inner)
        this.readAttribute(attribute, into, Math.min(reach, this.conditions.reachOf(condition)), true);
    } else if (is(first, 'cfg'))
      into.reach = Math.min(into.reach, this.conditions.reachOf(splitAtCommas(inside(second))[0] ?? []));
    else if (is(first, 'path') && third?.kind === 'string') into.paths.push({ text: third.text, reach, isConditional });
    else if (/(?:test|^bench)$/.test(tokens.findLast(({ kind }) => kind === 'word')?.text ?? '') && !isConditional)
      into.reach = REACH.nobody;
    else into.others.push({ tokens, reach });
  }

  private walkAttributes({ others }: Attributes, place: Place): void {
    // Only `doc = …` is sure to be expanded.
    for (const { tokens, reach } of others.splice(0))
      if (is(tokens[0], 'doc')) this.walk(tokens, { ...place, reach: Math.min(reach, place.reach) });
  }

  /** Reads what starts at `index`, and gives how many further tokens belong to it. */
  private readItem(tokens: readonly Token[], index: number, attributes: Attributes, place: Place): number {
    const token = tokens[index] as Token;
    if (token.kind === 'group') this.walk(token.tokens, place);
    if (token.kind !== 'word') return 0;
    const [second, third, fourth] = [tokens[index + 1], tokens[index + 2], tokens[index + 3]];
    if (token.text === 'mod' && second?.kind === 'word' && (is(third, ';') || is(third, '{'))) {
      this.readModule(second, third as Token, attributes, place);
      return 2;
    }
    if (!is(second, '!')) return 0;
    if (token.text === 'macro_rules') {
      this.readMacroDefinition(third?.text ?? '', inside(fourth));
      return 3;
    }
    // `if !(…)` and `return !(…)` are no macros.
    if (third?.kind !== 'group' || /^(?:if|while|return|match)$/.test(token.text)) return 0;
    this.readMacroCall(token, third.tokens, place);
    return 2;
  }

  private readModule({ text, offset }: Token, body: Token, { paths }: Attributes, place: Place): void {
    const name = text.replace(/^r#/, '');
    const what = `mod ${name}`;
    if (body.kind === 'group') {
      // With a path under a condition, the folder is not known.
      if (paths.some(({ isConditional }) => isConditional)) return;
      const folder = paths[0] ? posix.join(place.pathFolder, paths[0].text) : posix.join(place.moduleFolder, name);
      this.walk(body.tokens, { reach: place.reach, moduleFolder: folder, pathFolder: folder });
      return;
    }
    for (const path of paths)
      this.add({
        what,
        paths: [posix.join(place.pathFolder, path.text.replaceAll('\\\\', '/'))],
        offset,
        reach: Math.min(path.reach, place.reach),
        kind: 'root',
      });
    const stem = posix.join(place.moduleFolder, name);
    if (paths.length === 0)
      this.add({ what, paths: [`${stem}.rs`, `${stem}/mod.rs`], offset, reach: place.reach, kind: 'module' });
  }

  private readMacroDefinition(name: string, rules: readonly Token[]): void {
    const [pattern, , , body, , another] = rules;
    const [macro, bang, input, more] = inside(body).filter((token) => !is(token, ';'));
    const takesOne = inside(pattern).length === 4 && is(inside(pattern)[0], '$');
    // A method may be called on what is included.
    if (takesOne && !another && (!more || is(more, '.')) && is(bang, '!') && INCLUDES.includes(macro?.text ?? ''))
      this.wrappers.set(name, { macro: macro?.text ?? '', input: inside(input) });
    else this.wrappers.delete(name);
  }

  private readMacroCall({ text: name, offset }: Token, input: Token[], place: Place): void {
    if (name === 'cfg_if') this.readBranches(input, place);
    else if (PLAIN_MACROS.test(name)) this.walk(input, place);
    const wrapper = this.wrappers.get(name);
    if (!wrapper && !INCLUDES.includes(name)) return;
    const argument = constantOf(splitAtCommas(input)[0] ?? []);
    const written = wrapper ? constantOf(splitAtCommas(wrapper.input)[0] ?? [], argument) : argument;
    if (written === undefined) return;
    const isAnchored = written.startsWith(MANIFEST_DIR) || written.startsWith('/');
    const path = isAnchored ? posix.normalize(written.replace(MANIFEST_DIR, '.')) : posix.join(this.folder, written);
    this.add({
      what: `${name}!`,
      paths: [path],
      offset,
      reach: place.reach,
      kind: (wrapper?.macro ?? name) === 'include' ? 'root' : 'data',
    });
  }

  /** `if #[cfg(a)] { … } else if #[cfg(b)] { … } else { … }` */
  private readBranches(tokens: readonly Token[], place: Place): void {
    let [others, own] = [place.reach, place.reach];
    for (const token of tokens) {
      if (is(token, '[')) {
        const condition = inside(inside(token)[1]);
        own = Math.min(others, this.conditions.reachOf(condition));
        others = Math.min(others, this.conditions.reachOf(condition, false));
      } else if (is(token, '{')) {
        this.walk(inside(token), { ...place, reach: own });
        own = others;
      }
    }
  }

  private add(reference: FileReference): void {
    if (reference.reach > REACH.nobody) this.references.push(reference);
  }
}

/** `isRoot`: its modules lie beside it, as those of lib.rs, of mod.rs and of a file that a path names do. */
export function findReferences(
  tokens: readonly Token[],
  file: { path: string; isRoot: boolean; reach: number },
  conditions: Conditions,
): FileReference[] {
  const folder = posix.dirname(file.path);
  const finder = new Finder(folder, conditions);
  finder.walk(tokens, {
    reach: file.reach,
    pathFolder: folder,
    moduleFolder: file.isRoot ? folder : file.path.replace(/\.rs$/, ''),
  });
  return finder.references;
}
