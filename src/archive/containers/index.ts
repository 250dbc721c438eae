import { AR } from './ar/index.js';
import type { SliceContainer, StreamContainer } from './container.js';
import { RPM } from './rpm/index.js';
import { TAR } from './tar/index.js';
import { ZIP } from './zip/index.js';

export const STREAM_CONTAINERS: readonly StreamContainer[] = [TAR];
export const SYSTEM_CONTAINERS: readonly StreamContainer[] = [AR, RPM];
export const SLICE_CONTAINERS: readonly SliceContainer[] = [ZIP];

/** What a compressed stream is taken for when its start matches nothing. Its reader then says what is wrong. */
export const USUAL_STREAM_CONTAINER: StreamContainer = TAR;
