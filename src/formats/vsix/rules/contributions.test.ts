import { vsix } from '../../../../test/samples/vsix.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const GRAMMAR = { contributes: { grammars: [{ path: './a.json' }] } };

testRule('vsix/missing-contribution', {
  finds: {
    'grammar.vsix': vsix(GRAMMAR),
    'icon.vsix': vsix({ contributes: { commands: [{ icon: { dark: 'a.svg' } }] } }),
  },
  spares: { 'packed.vsix': vsix(GRAMMAR, { 'a.json': '{}' }) },
});

testValues('vsix/missing-contribution', 'contributions', {
  build: (contributes) => vsix({ contributes }, { 'a.json': '{}' }),
  finds: [
    { themes: [{ path: 'A.json' }] },
    { snippets: [{ path: '../a.json' }] },
    { languages: [{ configuration: 'b.json' }] },
    { jsonValidation: [{ url: './b.json' }] },
    { 'markdown.previewStyles': ['b.css'] },
    { viewsContainers: { activitybar: [{ icon: 'b.svg' }] } },
    { walkthroughs: [{ steps: [{ media: { markdown: 'b.md' } }] }] },
  ],
  spares: [
    { jsonValidation: [{ url: 'https://example.com/b.json' }, { url: './a.json#/b' }] },
    { commands: [{ icon: '$(add)' }], views: { explorer: [{ icon: 'home' }] } },
    { walkthroughs: [{ steps: [{ media: { markdown: '%intro.md%' } }] }] },
    { grammars: 'b.json', themes: [null] },
  ],
});
