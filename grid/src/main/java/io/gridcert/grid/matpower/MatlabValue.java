package io.gridcert.grid.matpower;

import java.util.List;

/** What a MATLAB expression gives. */
sealed interface MatlabValue permits MatlabMatrix, MatlabValue.CharArray, MatlabValue.CellArray {
  record CharArray(String text) implements MatlabValue {}

  record CellArray(List<MatlabValue> items) implements MatlabValue {}
}
