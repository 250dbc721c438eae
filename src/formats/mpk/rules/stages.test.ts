import { json } from '../../../../scripts/fixtures/files.js';
import { modelPack, sequence, stage } from '../../../../test/samples/mpk.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const withStages = (...stages) => modelPack(sequence(...stages));

testRule('mpk/sequence', {
  finds: {
    'float-id.mpk': modelPack({
      'pipeline_sequence.json': json({ pipelines: [{ sequence: [stage(2, 'pre')] }] }).replace(': 2,', ': 2.0,'),
    }),
    'no-id.mpk': withStages(stage(undefined, 'a', { input: 'gone' })),
  },
  spares: {
    'gaps.mpk': withStages(stage(5, 'a'), stage(9, 'b')),
  },
});

testRule('mpk/duplicate-stage', {
  finds: {
    'twice.mpk': withStages(stage(1, 'a'), stage(2, 'a')),
  },
  spares: {
    'other-case.mpk': withStages(stage(1, 'a'), stage(2, 'A')),
  },
});

testRule('mpk/config-path', {
  finds: {
    'parent.mpk': withStages(stage(1, 'a', { configPath: '..\\a.json' })),
  },
  spares: {
    'folder.mpk': withStages(stage(1, 'a', { configPath: 'config/a..json' })),
  },
});

testRule('mpk/kernel', {
  finds: {
    'unknown.mpk': withStages(stage(1, 'a', { kernel: 'sort' })),
  },
  spares: {
    'capitals.mpk': withStages(stage(1, 'a', { kernel: 'MLA' })),
  },
});

testRule('mpk/stage-input', {
  finds: {
    'later.mpk': withStages(stage(2, 'a'), stage(1, 'b', { input: 'a' })),
    'itself.mpk': withStages(stage(1, 'a', { input: 'a' })),
    'unknown.mpk': withStages(stage(1, 'a', { input: ['decoder', 'gone'] })),
  },
  spares: {
    'listed-later.mpk': withStages(stage(2, 'b', { input: 'a' }), stage(1, 'a')),
  },
});

const withStage = (fields) => modelPack(sequence(stage(1, 'a', fields)));

testValues('mpk/kernel', 'kernels', {
  build: (kernel) => withStage({ kernel }),
  finds: ['cast ', 'ınfer'],
  spares: [
    '',
    'QuantTess',
    'infer',
    'detessdequant',
    'boxdecode',
    'quant',
    'tess',
    'tessellate',
    'cast',
    'detessellate',
    'dequantize',
    'buffer_concat',
  ],
});

testValues('mpk/stage-input', 'inputs', {
  build: (input) => withStage({ input }),
  finds: ['a', ['decoder', 'b', 'c']],
  spares: ['', [], [1], 'decoder'],
});

testValues('mpk/sequence', 'ids as they are written', {
  build: (literal) =>
    modelPack({ 'pipeline_sequence.json': sequence(stage(77, 'a'))['pipeline_sequence.json'].replace('77', literal) }),
  finds: ['1e1', '1.5', '"1"'],
  spares: ['10'],
});
