package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.ExciterField.E1;
import static io.gridcert.core.control.ExciterField.E2;
import static io.gridcert.core.control.ExciterField.KE;
import static io.gridcert.core.control.ExciterField.SE1;
import static io.gridcert.core.control.ExciterField.SE2;
import static io.gridcert.core.control.ExciterField.TE;
import static io.gridcert.core.control.Regulator.KA;
import static io.gridcert.core.control.Regulator.KF;
import static io.gridcert.core.control.Regulator.TA;
import static io.gridcert.core.control.Regulator.TR;
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.ExciterField;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** IEEET1, with its rate feedback VR·s·KF/((1 + s·TF1)(1 + s·TF2)) taken from the regulator. */
@Internal
public final class Ieeet2 extends StandardControl {
  private static final Parameter TF1 =
      Parameter.lag("TF1", "first lag of the rate feedback").byDefault(0);
  private static final Parameter TF2 =
      Parameter.lag("TF2", "second lag of the rate feedback").byDefault(0);

  public Ieeet2() {
    super(
        "IEEET2",
        "The rotating-rectifier exciter of 1968.",
        "0.02 400 0.04 7.3 -7.3 1 0.8 0.03 1 0.8 3 0.1 4 0.3",
        TR,
        KA,
        TA,
        VRMAX,
        VRMIN,
        KE,
        TE,
        KF,
        TF1,
        TF2,
        E1,
        SE1,
        E2,
        SE2);
  }

  @Override
  public DyrLayout dyr() {
    return ExciterField.withConventions(super.dyr());
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr ef = d.sheet().state("Ef", d.restFieldVoltage());
    Expr demand = ExciterField.demand(d, ef);
    Expr vr =
        d.feedback(
            "VR",
            demand,
            own -> {
              Expr rate = Regulator.rateThroughTwoLags(d, own, TF1, TF2);
              return Regulator.amplified(
                  d, Regulator.error(d).minus(rate), d.constant(demand), d.bounds(VRMIN, VRMAX));
            });
    d.sheet().rate(d.get(TE), ef, vr.minus(demand));
    return ef;
  }
}
