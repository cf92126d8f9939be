/** The 39-bus example, simulated and served as PMU data to a whole pipeline. */
@NullMarked
package io.gridcert.app.demo;

import org.jspecify.annotations.NullMarked;
