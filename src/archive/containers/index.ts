import type { SliceContainer, StreamContainer } from './container.js';
import { TAR } from './tar/index.js';
import { ZIP } from './zip/index.js';

export const STREAM_CONTAINERS: readonly StreamContainer[] = [TAR];
export const SLICE_CONTAINERS: readonly SliceContainer[] = [ZIP];

/** What a compressed stream is taken for when its start matches nothing. Its reader then says what is wrong. */
export const USUAL_STREAM_CONTAINER: StreamContainer = TAR;
