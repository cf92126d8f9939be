package io.gridcert.app.certify;

import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Controller;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridcert inspect}. */
@Command(
    name = "inspect",
    header = "Verifies a bundle, and prints a row for each device.",
    description = {
      "sigma and rho are the index, and a, b, c and d the controller, in per unit on the device's baseMva and in the"
          + " turned ports. margin is what the device lends the network on that base, or owes it if negative. nodes counts"
          + " the atlas's matrices, and coverage is the share of the provable domain that they prove.",
      "The network's conditions, warnings and refusals go to standard error. The exit status is 1 if a device has no"
          + " certificate or a condition fails."
    })
public final class InspectCommand implements Callable<Integer> {
  private static final List<String> PROOF_COLUMNS =
      List.of("sigma", "rho", "a", "b", "c", "d", "nodes", "coverage");

  @Spec @Nullable CommandSpec spec;
  @Mixin final FormatOption format = new FormatOption();

  @Parameters(paramLabel = "BUNDLE", description = "A bundle that 'gridcert certify' wrote.")
  Path path = Path.of("");

  @Override
  public Integer call() {
    Bundle bundle = BundleFile.read(path);
    List<String> columns = new ArrayList<>(List.of("device", "model"));
    columns.addAll(PROOF_COLUMNS);
    columns.addAll(List.of("baseMva", "controller", "certified", "margin"));
    try (Rows rows = format.rows(columns)) {
      bundle.certificates().forEach(certificate -> rows.add(row(certificate).toArray()));
    }
    BundleSummary.print(bundle, Objects.requireNonNull(spec).commandLine().getErr());
    return BundleSummary.exitStatus(bundle);
  }

  private static List<@Nullable Object> row(Certificate certificate) {
    Device device = certificate.device();
    List<@Nullable Object> cells = new ArrayList<>(List.of(device.id(), device.model().type()));
    Proof proof = certificate.proof();
    if (proof instanceof Proof.Storage storage) {
      Controller t =
          certificate.bookedDevice().isUncontrolled()
              ? Controller.NONE
              : storage.index().controller();
      cells.addAll(proofCells(storage.index(), t, storage.atlas().nodes(), storage.coverage()));
    } else if (proof instanceof Proof.ClosedForm) {
      // A load's test is exact.
      cells.addAll(
          proofCells(new PassivityIndex(certificate.bookedMargin(), 0), Controller.NONE, 0, 1));
    } else {
      cells.addAll(Collections.<@Nullable Object>nCopies(PROOF_COLUMNS.size(), null));
    }
    cells.add(device.baseMva());
    cells.add(
        device.controllerInstalled()
            ? "installed"
            : certificate.restsOnProposedController() ? "proposed" : "none");
    cells.add(!(proof instanceof Proof.Refused));
    cells.add(proof instanceof Proof.Refused ? null : certificate.bookedMargin());
    return cells;
  }

  private static List<Object> proofCells(
      PassivityIndex index, Controller t, int nodes, double coverage) {
    return List.of(index.sigma(), index.rho(), t.a(), t.b(), t.c(), t.d(), nodes, coverage);
  }
}
