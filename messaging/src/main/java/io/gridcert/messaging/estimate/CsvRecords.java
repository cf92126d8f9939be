package io.gridcert.messaging.estimate;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.CsvTable;
import io.gridcert.core.text.TextFile;
import java.util.ArrayList;
import java.util.List;

/** A table whose columns have the names of the fields. An empty cell is a field left out. */
final class CsvRecords implements Records {
  private record Column(Field field, int index) {}

  private final CsvTable table;
  private final Spelling spelling;
  private final List<Column> columns = new ArrayList<>();

  CsvRecords(TextFile file, Spelling spelling) {
    this.table = CsvTable.of(file, Field.REQUIRED.stream().map(field -> field.key).toList());
    this.spelling = spelling;
    for (Field field : Field.values()) {
      if (Field.REQUIRED.contains(field) || table.find(field.key).isPresent()) {
        columns.add(new Column(field, table.column(field.key)));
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
    var draft = new Draft();
    for (Column column : columns) {
      String text = table.text(column.index);
      if (text.isEmpty()) {
        continue;
      }
      if (column.field.kind == Field.Kind.NUMBER) {
        draft.number(column.field, table.number(column.index));
      } else {
        spelling.text(draft, column.field, text);
      }
    }
    return draft.finish();
  }
}
