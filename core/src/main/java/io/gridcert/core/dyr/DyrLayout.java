package io.gridcert.core.dyr;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One kind of DYR record, as the model that it becomes declares it.
 *
 * @param model its name in the file
 * @param fields the values after the ID, in order. Those that name no parameter are dropped, once
 *     the conversion has seen them
 * @param example ordinary values for the fields. The manual shows them, and the tests use them
 */
@Internal
public record DyrLayout(
    String model, List<String> fields, String example, Consumer<DyrValues> conversion) {

  /** A record that holds just these parameters, in this order. */
  public static DyrLayout of(String model, List<Parameter> parameters, String example) {
    return new DyrLayout(
        model, parameters.stream().map(Parameter::name).toList(), example, values -> {});
  }

  /** A record with these fields, parted by spaces. */
  public static DyrLayout of(String model, String fields, String example) {
    return new DyrLayout(model, List.of(fields.split(" ")), example, values -> {});
  }

  /** The same with one more field, which is no parameter, ahead of the field {@code next}. */
  public DyrLayout withField(String field, String next) {
    List<String> more = new ArrayList<>(fields);
    more.add(fields.indexOf(next), field);
    return new DyrLayout(model, List.copyOf(more), example, conversion);
  }

  /** The same, with a further step from the record's values to the parameters. */
  public DyrLayout then(Consumer<DyrValues> step) {
    return new DyrLayout(model, fields, example, conversion.andThen(step));
  }

  public Map<String, Double> exampleValues() {
    Map<String, Double> values = new LinkedHashMap<>();
    String[] words = example.split(" ", -1);
    if (words.length != fields.size()) {
      throw new IllegalStateException(model + "'s example does not have its fields");
    }
    for (int i = 0; i < words.length; i++) {
      values.put(fields.get(i), Double.valueOf(words[i]));
    }
    return values;
  }

  /** Converts a record's values to the given parameters. */
  public DyrValues convert(Map<String, Double> record, DyrUnit unit, List<Parameter> parameters) {
    var values = new DyrValues(record, unit);
    conversion.accept(values);
    values.keepOnly(parameters);
    return values;
  }
}
