/** Reading and writing frames of LLRs or bits, in the formats that other tools use. */
@NullMarked
package io.polarlane.cli.frames;

import org.jspecify.annotations.NullMarked;
