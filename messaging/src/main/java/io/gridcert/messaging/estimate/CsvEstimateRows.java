package io.gridcert.messaging.estimate;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.CsvTable;
import io.gridcert.core.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A table whose columns have the names of the fields. An empty cell is a field left out. */
final class CsvEstimateRows implements EstimateRows {
  private record FieldColumn(EstimateField field, int index) {}

  private final CsvTable table;
  private final ValueSyntax spelling;
  private final List<FieldColumn> columns = new ArrayList<>();

  /** Further columns that spell a field's name another way. */
  private final List<FieldColumn> respelt = new ArrayList<>();

  private final List<String> names;

  CsvEstimateRows(TextFile file, ValueSyntax spelling) {
    this.table =
        CsvTable.of(file, EstimateField.REQUIRED.stream().map(field -> field.key).toList());
    this.spelling = spelling;
    this.names = table.columns();
    for (EstimateField field : EstimateField.values()) {
      Set<Integer> alike = new TreeSet<>(table.findAll(field.key));
      IntStream.range(0, names.size())
          .filter(i -> EstimateField.withKeyLike(names.get(i)) == field)
          .forEach(alike::add);
      if (names.contains(field.key)
          || (alike.isEmpty() && EstimateField.REQUIRED.contains(field))) {
        int index = table.column(field.key);
        columns.add(new FieldColumn(field, index));
        alike.remove(index);
      }
      alike.forEach(index -> respelt.add(new FieldColumn(field, index)));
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
      draft.meet(column.field);
      read(draft, column);
    }
    for (FieldColumn column : respelt) {
      draft.respelt(column.field, names.get(column.index), () -> read(draft, column));
    }
    return draft.finish();
  }

  private void read(EstimateDraft draft, FieldColumn column) {
    String text = table.text(column.index);
    if (text.isEmpty()) {
      return;
    }
    if (column.field.kind == EstimateField.ValueType.NUMBER) {
      draft.number(column.field, table.number(column.index));
    } else {
      spelling.text(draft, column.field, text);
    }
  }
}
