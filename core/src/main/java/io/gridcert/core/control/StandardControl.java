package io.gridcert.core.control;

import io.gridcert.core.api.Internal;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Parameter;
import java.util.List;

/**
 * A part of PSS/E's library, whose record holds its parameters in their order unless it says more.
 */
@Internal
public abstract class StandardControl implements BlockControl {
  private final String name;
  private final String summary;
  private final String example;
  private final List<Parameter> parameters;

  /** {@code example} holds ordinary values for its DYR record. */
  protected StandardControl(String name, String summary, String example, Parameter... parameters) {
    this.name = name;
    this.summary = summary;
    this.example = example;
    this.parameters = List.of(parameters);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public final List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public DyrLayout dyr() {
    return DyrLayout.of(name, parameters, example);
  }
}
