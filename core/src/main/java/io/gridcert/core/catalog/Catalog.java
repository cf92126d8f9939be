package io.gridcert.core.catalog;

import io.gridcert.core.control.Control;
import io.gridcert.core.control.Exst1;
import io.gridcert.core.control.RotatingExciter;
import io.gridcert.core.control.Sexs;
import io.gridcert.core.control.Tgov1;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Parameters;
import java.util.List;
import java.util.function.Function;

/** Every model, exciter and governor that gridcert knows. */
public final class Catalog {
  public static final List<ModelType> MODELS =
      List.of(
          new Generator(),
          new RoundRotorGenerator(),
          new ClassicalGenerator(),
          new DroopInverter(),
          new VsgInverter(),
          new ZipLoadType());

  public static final List<Control> EXCITERS =
      List.of(
          new Sexs(),
          new Exst1(),
          RotatingExciter.IEEET1,
          RotatingExciter.IEEEX1,
          RotatingExciter.EXDC2);

  public static final List<Control> GOVERNORS = List.of(new Tgov1());

  private Catalog() {}

  /**
   * Checks the parameters and builds the model.
   *
   * @param k the MVA base of the parameters over the base wanted
   * @throws InputException with the parameter at fault
   */
  public static DeviceModel build(ModelSpec spec, double k, double frequencyHz) {
    ModelType type = model(spec.type());
    Controls controls = new Controls(spec, k);
    DeviceModel model =
        type.build(new Parameters(type.parameters(), spec.parameters(), k), controls, frequencyHz);
    controls.requireAllWired();
    return model;
  }

  public static ModelType model(String name) {
    return find("model", name, MODELS, ModelType::name);
  }

  public static Control exciter(String name) {
    return find("exciter", name, EXCITERS, Control::name);
  }

  public static Control governor(String name) {
    return find("governor", name, GOVERNORS, Control::name);
  }

  private static <T> T find(String kind, String name, List<T> all, Function<T, String> nameOf) {
    for (T candidate : all) {
      if (nameOf.apply(candidate).equals(name)) {
        return candidate;
      }
    }
    throw new InputException(Suggestions.unknown(kind, name, all.stream().map(nameOf).toList()));
  }
}
