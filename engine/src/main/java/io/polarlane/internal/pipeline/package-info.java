/**
 * The way from a batch of LLRs to its payloads, which every decoder shares: input types, code blocks, rate recovery,
 * stages, the CRC and the counters.
 */
@NullMarked
package io.polarlane.internal.pipeline;

import org.jspecify.annotations.NullMarked;
