import { gzipSync } from 'node:zlib';
import { formatSize } from '../text/units.js';
import type { Api } from './api.js';

const MAX_UPLOAD_BYTES = 10_000_000;
const MAX_POLLS = 6;

export interface Upload {
  sarif: string;
  ref: string;
  sha: string;
  checkoutUri: string;
}

/** Uploads to code scanning and reads the processing status back. Gives a warning, if one is due. */
export async function uploadSarif(api: Api, { sarif, ref, sha, checkoutUri }: Upload): Promise<string | undefined> {
  const { codeScanning } = api.client.rest;
  const packed = gzipSync(sarif);
  if (packed.length > MAX_UPLOAD_BYTES)
    throw new Error(`the report has ${formatSize(packed.length)} compressed, and GitHub takes 10 MB`);
  const body = {
    ...api.repository,
    ref,
    commit_sha: sha,
    sarif: packed.toString('base64'),
    checkout_uri: checkoutUri,
    tool_name: 'packgate',
  };
  const {
    data: { id = '' },
  } = await api.retrying(() => codeScanning.uploadSarif(body));

  for (let poll = 0; poll < MAX_POLLS && (await api.pause(poll)); poll++) {
    // An upload is unknown for a moment after it was accepted, so a failed poll is only tried again.
    const status = await codeScanning.getSarif({ ...api.repository, sarif_id: id }).then(
      ({ data }) => data,
      () => undefined,
    );
    if (status?.processing_status === 'complete') return undefined;
    if (status?.processing_status === 'failed')
      return `Code scanning failed to process the SARIF report: ${status.errors?.join('; ') || 'it gave no reason'}.`;
  }
  return 'The SARIF report was uploaded, but code scanning did not confirm in time that it was processed.';
}
