/** COMTRADE recordings of 1991, 1999 and 2013, with their waveforms as phasors. */
@NullMarked
package io.gridcert.ingest.comtrade;

import org.jspecify.annotations.NullMarked;
