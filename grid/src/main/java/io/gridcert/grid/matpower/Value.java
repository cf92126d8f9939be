package io.gridcert.grid.matpower;

import java.util.List;

/** What a MATLAB expression gives. */
sealed interface Value permits Matrix, Value.Text, Value.Cells {
  record Text(String text) implements Value {}

  record Cells(List<Value> items) implements Value {}
}
