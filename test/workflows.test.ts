import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { filesIn, ROOT } from '../scripts/tools.js';
import { ACTION } from './support/github.js';
import { workspace } from './support/workspace.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** GitHub's parser imports JSON in a way that only a bundler follows. */
async function loadWorkflowParser() {
  const outfile = join(workspace(), 'parser.cjs');
  const contents = "export { parseWorkflow, NoOperationTraceWriter } from '@actions/workflow-parser';";
  await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: 'node', outfile });
  const { parseWorkflow, NoOperationTraceWriter } = createRequire(import.meta.url)(outfile);
  return (content) =>
    parseWorkflow({ name: 'a.yml', content }, new NoOperationTraceWriter())
      .context.errors.getErrors()
      .map(({ message }) => message);
}

/** The manual also shows steps and jobs on their own. */
function asWholeWorkflow(yaml) {
  const part = parse(yaml);
  if (part.on) return yaml;
  const job = Array.isArray(part) ? { steps: part } : part;
  return stringify({ on: 'push', jobs: part.jobs ?? { a: { 'runs-on': 'ubuntu-latest', ...job } } });
}

const blocksOf = (page) =>
  Array.from(read(page).matchAll(/```yaml\n(.*?)```/gs), ([, yaml]) => yaml).filter((yaml) => yaml.includes('uses:'));
const WORKFLOWS = [
  ...['README.md', ...filesIn('docs', '.md')].flatMap(blocksOf),
  ...filesIn('.github', '.yml').map(read),
].filter((yaml) => yaml.includes('uses:'));

test("GitHub's parser accepts every workflow, and the README's as it stands", async () => {
  const errorsIn = await loadWorkflowParser();
  expect(errorsIn('on: push\njobs:\n  a:\n    steps: [{ use: a }]')).not.toEqual([]);
  expect(errorsIn(blocksOf('README.md')[0])).toEqual([]);
  expect(WORKFLOWS.length).toBeGreaterThan(8);
  for (const yaml of WORKFLOWS) expect(errorsIn(asWholeWorkflow(yaml)), yaml).toEqual([]);
});

test('every workflow uses real inputs', () => {
  const inputsIn = (node) => {
    if (typeof node !== 'object' || node === null) return [];
    return /packgate@|^\.\/$/.test(node.uses) ? Object.keys(node.with ?? {}) : Object.values(node).flatMap(inputsIn);
  };
  const inputs = WORKFLOWS.flatMap((yaml) => inputsIn(parse(yaml)));
  expect(inputs.length).toBeGreaterThan(10);
  expect(inputs.filter((name) => !(name in ACTION.inputs))).toEqual([]);
});
