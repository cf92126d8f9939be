package io.gridcert.ingest.comtrade;

/**
 * One sample of every channel.
 *
 * @param stamp as stored; NaN if it is missing
 * @param values the analog channels as stored, then the digital ones; NaN where missing
 */
record Row(double stamp, double[] values) {}
