import { type Files, json } from '../../scripts/fixtures/files.js';
import { tgz } from '../../scripts/fixtures/tar.js';

export const stage = (id: number, name: string, fields: object = {}): object => ({
  sequence_id: id,
  name,
  pluginId: 'processcvu',
  configPath: 'stage.json',
  processor: 'CVU',
  kernel: 'preproc',
  ...fields,
});

export const sequence = (...stages: object[]): Files => ({
  'pipeline_sequence.json': json({ pipelines: [{ sequence: stages }] }),
});

export const MPK_FILES: Files = {
  ...sequence(
    stage(30, 'post', { input: ['net'] }),
    stage(10, 'pre', { input: 'decoder' }),
    stage(10, 'net', { input: 'pre', kernel: 'MLA' }),
  ),
  'config/stage.json': '{}',
  'model.elf': 'elf',
  'lib/kernel.so': 'so',
};

export const modelPack = (files: Files = {}): Buffer => tgz({ ...MPK_FILES, ...files });

export const contractPack = (files: Files = {}): Buffer =>
  modelPack({
    'demo_mpk.json': json({ name: 'demo', plugins: [{ name: 'net', sequence: 1, processor: 'MLA' }] }),
    'compile.py': '',
    ...files,
  });
