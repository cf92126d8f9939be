package io.gridcert.core.dyr;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * One kind of DYR record, as the model that it becomes declares it.
 *
 * @param model its name in the file
 * @param fields the values after the ID, in order. Those that name no parameter are dropped, once
 *     the conversion has seen them. One whose name ends in ID is text, and is not read
 * @param condition which records of that name it takes
 * @param example ordinary values for the fields. The manual shows them, and the tests use them
 */
@Internal
public record DyrLayout(
    String model,
    List<String> fields,
    String example,
    Predicate<Map<String, Double>> condition,
    Consumer<DyrValues> conversion) {

  /** A record that holds just these parameters, in this order. */
  public static DyrLayout of(String model, List<Parameter> parameters, String example) {
    return new DyrLayout(
        model,
        parameters.stream().map(Parameter::name).toList(),
        example,
        record -> true,
        values -> {});
  }

  /** A record with these fields, parted by spaces. */
  public static DyrLayout of(String model, String fields, String example) {
    return new DyrLayout(model, List.of(fields.split(" ")), example, record -> true, values -> {});
  }

  /** The same with one more field, which is no parameter, ahead of the field {@code next}. */
  public DyrLayout withField(String field, String next) {
    return withFieldAt(fields.indexOf(next), field);
  }

  public DyrLayout withFieldAfter(String field, String before) {
    return withFieldAt(fields.indexOf(before) + 1, field);
  }

  /** The same without a parameter that only a grid file can give. */
  public DyrLayout without(Parameter parameter) {
    List<String> fewer = fields.stream().filter(field -> !field.equals(parameter.name())).toList();
    return new DyrLayout(model, fewer, example, condition, conversion);
  }

  public DyrLayout onlyIf(Predicate<Map<String, Double>> test) {
    return new DyrLayout(model, fields, example, test, conversion);
  }

  public boolean takes(String name, Map<String, Double> record) {
    return model.equals(name) && condition.test(record);
  }

  /** The same, with a further step from the record's values to the parameters. */
  public DyrLayout then(Consumer<DyrValues> step) {
    return new DyrLayout(model, fields, example, condition, conversion.andThen(step));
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

  private DyrLayout withFieldAt(int place, String field) {
    List<String> more = new ArrayList<>(fields);
    more.add(place, field);
    return new DyrLayout(model, List.copyOf(more), example, condition, conversion);
  }
}
