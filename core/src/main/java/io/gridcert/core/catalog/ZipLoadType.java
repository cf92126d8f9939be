package io.gridcert.core.catalog;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.model.ZipLoad;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The parameters of a {@link ZipLoad}. */
final class ZipLoadType implements ModelType {
  private static final double SUM_TOLERANCE = 1e-6;
  private static final List<Parameter> ACTIVE = shares("P");
  private static final List<Parameter> REACTIVE = shares("Q");

  @Override
  public String name() {
    return "zip-load";
  }

  @Override
  public Port port() {
    return Port.VOLTAGE_IN;
  }

  @Override
  public DeviceKind kind() {
    return DeviceKind.LOAD;
  }

  @Override
  public String summary() {
    return "The three shares of P must sum to 1, and so must those of Q. A load needs no controller.";
  }

  @Override
  public Map<String, Double> example() {
    return Map.of("zP", 0.6, "iP", 0.4, "zQ", 1.0);
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(ACTIVE.stream(), REACTIVE.stream()).toList();
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    return new ZipLoad(read(p, ACTIVE), read(p, REACTIVE));
  }

  private static ZipLoad.Shares read(Parameters p, List<Parameter> three) {
    var shares = new ZipLoad.Shares(p.get(three.get(0)), p.get(three.get(1)), p.get(three.get(2)));
    if (Math.abs(shares.at(1) - 1) > SUM_TOLERANCE) {
      throw new InputException(
          "the shares %s sum to %s; make them sum to 1"
              .formatted(
                  String.join(", ", three.stream().map(Parameter::name).toList()),
                  (float) shares.at(1)));
    }
    return shares;
  }

  private static List<Parameter> shares(String power) {
    return List.of(
        share("z", power, "impedance"), share("i", power, "current"), share("p", power, "power"));
  }

  private static Parameter share(String letter, String power, String kind) {
    return Parameter.of(
            letter + power, "share", "constant-" + kind + " part of " + power, Parameter.Range.ANY)
        .byDefault(0);
  }
}
