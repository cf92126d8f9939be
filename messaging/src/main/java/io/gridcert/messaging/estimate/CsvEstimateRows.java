package io.gridcert.messaging.estimate;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.CsvTable;
import io.gridcert.core.text.TextFile;
import java.util.ArrayList;
import java.util.List;

/** A table whose columns have the names of the fields. An empty cell is a field left out. */
final class CsvEstimateRows implements EstimateRows {
  private record FieldColumn(EstimateField field, int index) {}

  private final CsvTable table;
  private final ValueSyntax spelling;
  private final List<FieldColumn> columns = new ArrayList<>();

  CsvEstimateRows(TextFile file, ValueSyntax spelling) {
    this.table =
        CsvTable.of(file, EstimateField.REQUIRED.stream().map(field -> field.key).toList());
    this.spelling = spelling;
    for (EstimateField field : EstimateField.values()) {
      if (EstimateField.REQUIRED.contains(field) || table.find(field.key).isPresent()) {
        columns.add(new FieldColumn(field, table.column(field.key)));
      }
    }
  }

  @Override
  public boolean next() {
    return table.next();
  }

  @Override
  public long line() {
    return table.line();
  }

  @Override
  public Estimate estimate() {
    var draft = new EstimateDraft();
    for (FieldColumn column : columns) {
      String text = table.text(column.index);
      if (text.isEmpty()) {
        continue;
      }
      if (column.field.kind == EstimateField.ValueType.NUMBER) {
        draft.number(column.field, table.number(column.index));
      } else {
        spelling.text(draft, column.field, text);
      }
    }
    return draft.finish();
  }
}
