package io.gridcert.grid.draft;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.control.Control;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.grid.network.Unit;
import io.gridcert.grid.psse.DyrRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The device for one unit. Every block is built before it is kept, so the file always reads. */
final class UnitDraft {
  static final double RATING_OVER_DISPATCH = 1.25;

  final String id;
  final Unit unit;

  /** Null for an idle unit. */
  final @Nullable PhasorPoint dispatch;

  final double ratingMva;
  final List<String> simplified = new ArrayList<>();

  /** The DYR models that are not in the device. */
  final List<String> dropped = new ArrayList<>();

  final Block machine;
  final @Nullable Block exciter;
  final @Nullable Block governor;

  private final double frequencyHz;
  private final List<DyrRecord> unused;

  UnitDraft(
      String id,
      Unit unit,
      @Nullable PhasorPoint dispatch,
      List<DyrRecord> records,
      double frequencyHz) {
    this.id = id;
    this.unit = unit;
    this.dispatch = dispatch;
    this.frequencyHz = frequencyHz;
    unused = new ArrayList<>(records);
    double mva = dispatch == null ? 0 : Math.hypot(dispatch.pMw(), dispatch.qMvar());
    ratingMva =
        mva > unit.nameplate().baseMva() ? RATING_OVER_DISPATCH * mva : unit.nameplate().baseMva();
    machine = take(Machines::isMachine).flatMap(this::machineFrom).orElseGet(Machines::placeholder);
    exciter = isPlaceholder() ? null : control(Catalog.EXCITERS, true);
    governor = isPlaceholder() ? null : control(Catalog.GOVERNORS, false);
    noteWhatIsLost();
  }

  boolean isPlaceholder() {
    return machine.origin().equals(Machines.PLACEHOLDER);
  }

  boolean isRatingAssumed() {
    return ratingMva > unit.nameplate().baseMva();
  }

  /** Typical values are typical only on the machine's real size. */
  double baseMva() {
    return isPlaceholder() ? ratingMva : unit.nameplate().baseMva();
  }

  /** Of two records for one place, the later counts. */
  private Optional<DyrRecord> take(Predicate<DyrRecord> wanted) {
    Optional<DyrRecord> last = unused.stream().filter(wanted).reduce((earlier, later) -> later);
    last.ifPresent(unused::remove);
    return last;
  }

  private Optional<Block> machineFrom(DyrRecord record) {
    for (Machines.Choice choice : Machines.choices(record, unit.nameplate(), frequencyHz)) {
      try {
        build(ModelSpec.of(choice.block().type(), choice.block().values()));
        if (!choice.loss().isEmpty()) {
          simplified.add(choice.loss());
        }
        return Optional.of(choice.block());
      } catch (InputException e) {
        simplified.add(refusal(record, "cannot be a " + choice.block().type(), e));
      }
    }
    dropped.add(record.model());
    return Optional.empty();
  }

  private @Nullable Block control(List<Control> types, boolean isExciter) {
    DyrRecord record =
        take(r -> types.stream().anyMatch(type -> type.name().equals(r.model()))).orElse(null);
    if (record == null) {
      return null;
    }
    var block = new Block(record.model(), record.values(), record.model(), "");
    try {
      build(
          new ModelSpec(
              machine.type(),
              machine.values(),
              isExciter ? block.asControl() : null,
              isExciter ? null : block.asControl()));
      return isExciter ? Exciters.completed(block, this::fieldVoltage) : block;
    } catch (InputException e) {
      simplified.add(refusal(record, "is dropped", e));
      dropped.add(record.model());
      return null;
    }
  }

  /** At dispatch, or for an idle unit at the centre of its default envelope. */
  private double fieldVoltage() {
    PhasorPoint at = Objects.requireNonNullElse(dispatch, new PhasorPoint(1, 0, ratingMva / 2, 0));
    var model = (DynamicModel) build(ModelSpec.of(machine.type(), machine.values()));
    return Exciters.fieldVoltage(model, at.v(), at.pMw() / baseMva(), at.qMvar() / baseMva());
  }

  private DeviceModel build(ModelSpec spec) {
    return Catalog.build(spec, 1, frequencyHz);
  }

  private void noteWhatIsLost() {
    if (isPlaceholder()) {
      simplified.add(
          "Its parameters are typical placeholders, as there is no usable machine record.");
    }
    List<String> models = unused.stream().map(DyrRecord::model).toList();
    if (!models.isEmpty()) {
      dropped.addAll(models);
      simplified.add("Dropped from its model: " + String.join(", ", models) + ".");
    }
    if (unit.nameplate().hasStepUp()) {
      simplified.add("The step-up transformer in its generator record (RT, XT) is left out.");
    }
  }

  private static String refusal(DyrRecord record, String outcome, InputException cause) {
    return "%s (DYR line %s) %s: %s."
        .formatted(record.model(), record.line(), outcome, cause.getMessage());
  }
}
