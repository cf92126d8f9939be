package io.gridcert.core.catalog;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.Exst1;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.control.RotatingExciter;
import io.gridcert.core.control.Sexs;
import io.gridcert.core.control.Tgov1;
import io.gridcert.core.control.exciter.Esac1a;
import io.gridcert.core.control.exciter.Esac6a;
import io.gridcert.core.control.exciter.Esdc;
import io.gridcert.core.control.exciter.Esst1a;
import io.gridcert.core.control.exciter.Esst3a;
import io.gridcert.core.control.exciter.Esst4b;
import io.gridcert.core.control.exciter.Exac1;
import io.gridcert.core.control.exciter.Exac2;
import io.gridcert.core.control.exciter.Exac4;
import io.gridcert.core.control.exciter.Expic1;
import io.gridcert.core.control.exciter.Ieeet2;
import io.gridcert.core.control.exciter.Ieeevc;
import io.gridcert.core.control.exciter.Scrx;
import io.gridcert.core.control.governor.Gast;
import io.gridcert.core.control.governor.Ggov1;
import io.gridcert.core.control.governor.Hygov;
import io.gridcert.core.control.governor.Ieeeg1;
import io.gridcert.core.control.governor.Ieesgo;
import io.gridcert.core.control.governor.Wsieg1;
import io.gridcert.core.control.renewable.Reec;
import io.gridcert.core.control.renewable.Regca1;
import io.gridcert.core.control.renewable.Repca1;
import io.gridcert.core.control.renewable.Wtara1;
import io.gridcert.core.control.renewable.Wtdta1;
import io.gridcert.core.control.renewable.Wtpta1;
import io.gridcert.core.control.renewable.Wttqa1;
import io.gridcert.core.control.stabilizer.Ieeest;
import io.gridcert.core.control.stabilizer.Pss2;
import io.gridcert.core.control.stabilizer.St2cut;
import io.gridcert.core.control.stabilizer.Stab1;
import io.gridcert.core.control.stabilizer.Stab2a;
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
          new RoundRotorGenerator(false),
          new ClassicalGenerator(),
          new DroopInverter(),
          new VsgInverter(),
          new ZipLoadType(),
          new RoundRotorGenerator(true),
          new SalientPoleGenerator(false),
          new SalientPoleGenerator(true),
          new InfiniteBus(),
          new GridFollowingInverter(),
          new GridFormingInverter(),
          new StaticVarCompensator());

  public static final List<Control> EXCITERS =
      List.of(
          new Sexs(),
          new Exst1(),
          RotatingExciter.IEEET1,
          RotatingExciter.IEEEX1,
          RotatingExciter.EXDC2,
          new Ieeet2(),
          Esdc.EXDC1,
          Esdc.ESDC1A,
          Esdc.ESDC2A,
          new Exac1(),
          new Exac2(),
          new Exac4(),
          new Esac1a(),
          new Esac6a(),
          new Esst1a(),
          new Esst3a(),
          new Esst4b(),
          new Expic1(),
          new Scrx());

  public static final List<Control> GOVERNORS =
      List.of(
          new Tgov1(),
          new Ggov1(),
          new Ieeeg1(),
          new Wsieg1(),
          new Hygov(),
          new Gast(),
          new Ieesgo());

  private static final Map<PartRole, List<Control>> PARTS =
      Map.ofEntries(
          Map.entry(PartRole.EXCITER, EXCITERS),
          Map.entry(PartRole.GOVERNOR, GOVERNORS),
          Map.entry(
              PartRole.STABILIZER,
              List.of(
                  new Ieeest(), new St2cut(), new Stab1(), new Stab2a(), Pss2.PSS2A, Pss2.PSS2B)),
          Map.entry(PartRole.COMPENSATOR, List.of(new Ieeevc())),
          Map.entry(PartRole.CONVERTER, List.of(new Regca1())),
          Map.entry(PartRole.ELECTRICAL_CONTROL, List.of(Reec.REECA1, Reec.REECB1)),
          Map.entry(PartRole.PLANT_CONTROL, List.of(new Repca1())),
          Map.entry(PartRole.DRIVE_TRAIN, List.of(new Wtdta1())),
          Map.entry(PartRole.AERODYNAMICS, List.of(new Wtara1())),
          Map.entry(PartRole.PITCH_CONTROL, List.of(new Wtpta1())),
          Map.entry(PartRole.TORQUE_CONTROL, List.of(new Wttqa1())));

  private Catalog() {}

  /**
   * Checks the parameters and builds the model.
   *
   * @param k the MVA base of the parameters over the base wanted
   * @throws InputException with the parameter at fault
   */
  public static DeviceModel build(ModelSpec spec, double k, double frequencyHz) {
    return build(spec, Double.NaN, k, frequencyHz);
  }

  /** The same, given the parameters' MVA base. Models with a parameter in MW or Mvar need it. */
  @Internal
  public static DeviceModel build(ModelSpec spec, double baseMva, double k, double frequencyHz) {
    ModelType type = model(spec.type());
    Controls controls = new Controls(spec, baseMva, k);
    var values = new Parameters(type.parameters(), spec.parameters(), baseMva, k);
    DeviceModel model = type.build(values, controls, frequencyHz);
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
