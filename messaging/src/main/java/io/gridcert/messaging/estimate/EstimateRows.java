package io.gridcert.messaging.estimate;

import io.gridcert.core.judge.Estimate;

/** The rows of one form of estimate file. */
interface EstimateRows {
  /** False after the last row. A failure here ends the file. */
  boolean next();

  /** The line on which the present row starts. */
  long line();

  /** A failure here spoils only the present row. */
  Estimate estimate();
}
