/** What all readers and writers share: limits, encodings, safe replacement of files, and messages. */
@NullMarked
package io.polarlane.cli.io;

import org.jspecify.annotations.NullMarked;
