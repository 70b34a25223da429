/**
 * What Python and C call. Arrays come as the addresses of the caller's memory, which it has sized and keeps alive; no
 * method touches them after it has returned. This is no released API, since a release ships with its callers.
 */
@NullMarked
package io.polarlane.embed;

import org.jspecify.annotations.NullMarked;
