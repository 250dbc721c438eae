import type { Pointer } from '../../text/pointer.js';

/** A place in `exports` or `imports`. It links to its parent, so that deep nesting costs no memory. */
export class Place {
  private constructor(
    readonly field: 'exports' | 'imports',
    /** `.`, `./lib/*` or `#internal`. */
    readonly subpath: { key: string; isPattern: boolean },
    private readonly step?: { parent: Place; key: string | number; isCondition: boolean },
    /** An earlier condition takes Node.js, or a bundler's `import`, so this place serves other tools. */
    readonly isFallback: boolean = false,
  ) {}

  static top(field: Place['field']): Place {
    return new Place(field, { key: '.', isPattern: false });
  }

  atSubpath(key: string): Place {
    return new Place(this.field, { key, isPattern: key.includes('*') }, { parent: this, key, isCondition: false });
  }

  atCondition(key: string, isFallback: boolean): Place {
    return new Place(this.field, this.subpath, { parent: this, key, isCondition: true }, isFallback);
  }

  atIndex(key: number): Place {
    return new Place(this.field, this.subpath, { parent: this, key, isCondition: false }, this.isFallback);
  }

  get pointer(): Pointer {
    const keys: (string | number)[] = [];
    for (let { step } = this; step; step = step.parent.step) keys.push(step.key);
    return [this.field, ...keys.reverse()];
  }

  /** The conditions that lead here, innermost first. */
  get conditions(): string[] {
    const names: string[] = [];
    for (let { step } = this; step; step = step.parent.step) if (step.isCondition) names.push(String(step.key));
    return names;
  }
}
