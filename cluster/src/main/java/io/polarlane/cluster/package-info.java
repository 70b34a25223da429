/** Runs a simulation's batches on Apache Spark. */
@NullMarked
package io.polarlane.cluster;

import org.jspecify.annotations.NullMarked;
