/** The JMH suite. Its classes are public only because JMH needs that; they are not API. */
@NullMarked
package io.polarlane.bench.jmh;

import org.jspecify.annotations.NullMarked;
