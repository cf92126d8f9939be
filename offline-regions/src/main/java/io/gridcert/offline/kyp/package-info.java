/**
 * What can be proved at a point, by the Kalman–Yakubovich–Popov lemma. It guides the search and
 * never decides a verdict.
 */
@NullMarked
package io.gridcert.offline.kyp;

import org.jspecify.annotations.NullMarked;
