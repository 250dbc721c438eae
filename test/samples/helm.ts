import { type Files, under } from '../../scripts/fixtures/files.js';
import { tgz } from '../../scripts/fixtures/tar.js';

export const CHART = 'apiVersion: v2\nname: demo\nversion: 1.0.0\n';

export const chartFiles = (yaml: string, files: Files = {}): Files =>
  under('demo', { 'Chart.yaml': yaml, 'templates/secret.yaml': '{{/* A template is no YAML. */}} ', ...files });

export const chart = (yaml: string, files?: Files): Buffer => tgz(chartFiles(yaml, files));

export const DATABASE_CHART = chart(CHART.replace('demo', 'db'));
export const NEEDS_DATABASE = `${CHART}dependencies: [{ name: db }]\n`;
