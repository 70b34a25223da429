/** Running a simulation elsewhere: {@code --master}, and the service that the cluster module provides. */
@NullMarked
package io.polarlane.cli.remote;

import org.jspecify.annotations.NullMarked;
