/** What a device model is: its parameters, its equations, and their exact Jacobians. */
@NullMarked
package io.gridcert.core.model;

import org.jspecify.annotations.NullMarked;
