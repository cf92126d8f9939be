package io.gridcert.core.catalog;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.Exst1;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.control.RotatingExciter;
import io.gridcert.core.control.Sexs;
import io.gridcert.core.control.Tgov1;
import io.gridcert.core.control.exciter.Exac4;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every model and part that gridcert knows. */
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
          RotatingExciter.EXDC2,
          new Exac4());

  public static final List<Control> GOVERNORS = List.of(new Tgov1());

  private static final Map<PartRole, List<Control>> PARTS =
      Map.of(PartRole.EXCITER, EXCITERS, PartRole.GOVERNOR, GOVERNORS);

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
    return control(PartRole.EXCITER, name);
  }

  public static Control governor(String name) {
    return control(PartRole.GOVERNOR, name);
  }

  @Internal
  public static List<Control> controls(PartRole role) {
    return PARTS.getOrDefault(role, List.of());
  }

  @Internal
  public static Control control(PartRole role, String name) {
    return find(role.key(), name, controls(role), Control::name);
  }

  /** Every kind of DYR record that some model or part takes. A kind may come more than once. */
  @Internal
  public static Stream<DyrLayout> dyrLayouts() {
    return Stream.concat(
        MODELS.stream().flatMap(type -> type.dyr().stream()),
        Arrays.stream(PartRole.values())
            .flatMap(role -> controls(role).stream())
            .map(Control::dyr));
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
