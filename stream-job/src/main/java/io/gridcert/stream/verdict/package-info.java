/** From the subtasks' reports to the grid's verdict. These classes are told the time. */
@NullMarked
package io.gridcert.stream.verdict;

import org.jspecify.annotations.NullMarked;
