/** Results as a table for people, and as CSV and JSON for scripts. */
@NullMarked
package io.polarlane.cli.results;

import org.jspecify.annotations.NullMarked;
