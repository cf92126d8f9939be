package io.gridcert.grid.draft;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelType;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.dyr.DyrUnit;
import io.gridcert.core.dyr.DyrValues;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Motion;
import io.gridcert.grid.network.Unit;
import io.gridcert.grid.psse.DyrRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The device for one unit. It is built before it is kept, so the file always reads. */
final class UnitDraft {
  static final double RATING_OVER_DISPATCH = 1.25;

  final String id;
  final Unit unit;

  /** Null for an idle unit. */
  final @Nullable PhasorPoint dispatch;

  final double ratingMva;
  final List<String> simplified = new ArrayList<>();

  /** Why records of known models could not be used, a sentence each. */
  final List<String> refusals = new ArrayList<>();

  /** The DYR models that are not in the device. */
  final List<String> dropped = new ArrayList<>();

  /** The DYR models that its other records call for, and that the file does not give. */
  final List<String> lacking = new ArrayList<>();

  final PartDraft machine;
  final Map<PartRole, PartDraft> parts = new EnumMap<>(PartRole.class);
  private final DyrUnit context;
  private final List<DyrRecord> unused;

  private final boolean buildsEachPart;

  /**
   * Building is slow and most records are sound, so the whole device is tried first.
   *
   * @param psseTorque whether every machine divides its turbine's power by its speed
   */
  static UnitDraft of(
      String id,
      Unit unit,
      @Nullable PhasorPoint dispatch,
      List<DyrRecord> records,
      double frequencyHz,
      boolean psseTorque) {
    try {
      var whole = new UnitDraft(id, unit, dispatch, records, frequencyHz, psseTorque, false);
      whole.build(whole.spec(whole.machine));
      if (whole.refusals.isEmpty()) {
        return whole;
      }
    } catch (InputException someRecordIsRefused) {
      // Part by part, below, finds which.
    }
    return new UnitDraft(id, unit, dispatch, records, frequencyHz, psseTorque, true);
  }

  private UnitDraft(
      String id,
      Unit unit,
      @Nullable PhasorPoint dispatch,
      List<DyrRecord> records,
      double frequencyHz,
      boolean psseTorque,
      boolean buildsEachPart) {
    this.buildsEachPart = buildsEachPart;
    this.id = id;
    this.unit = unit;
    this.dispatch = dispatch;
    Unit.Nameplate plate = unit.nameplate();
    context =
        new DyrUnit(
            unit.bus(),
            plate.baseMva(),
            frequencyHz,
            plate.sourceR(),
            plate.sourceX(),
            this::fieldVoltage);
    unused = new ArrayList<>(records);
    double mva = dispatch == null ? 0 : Math.hypot(dispatch.pMw(), dispatch.qMvar());
    ratingMva = mva > plate.baseMva() ? RATING_OVER_DISPATCH * mva : plate.baseMva();
    PartDraft recorded =
        take(UnitDraft::isMachine).flatMap(this::machineFrom).orElseGet(PartDraft::placeholder);
    boolean hydro = records.stream().anyMatch(record -> record.model().equals("HYGOV"));
    machine = psseTorque || hydro ? recorded.withPsseTorque() : recorded;
    simplified.addAll(machine.losses());
    if (!isPlaceholder()) {
      Arrays.stream(PartRole.values()).forEach(this::addPart);
      noteLackOfDriveTrain(records);
    }
    noteWhatIsLost();
  }

  boolean isPlaceholder() {
    return machine.isPlaceholder();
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

  private static boolean isMachine(DyrRecord record) {
    return typeFor(PartRole.CONVERTER, record).isPresent()
        || Catalog.MODELS.stream()
            .flatMap(type -> type.dyr().stream())
            .anyMatch(layout -> layout.model().equals(record.model()));
  }

  /** The ways to model a record. The one that keeps most of its values comes first. */
  private List<PartDraft> modelsFor(DyrRecord record) {
    List<PartDraft> choices = new ArrayList<>();
    for (ModelType type : Catalog.MODELS) {
      for (DyrLayout layout : type.dyr()) {
        if (layout.takes(record.model(), record.values())) {
          DyrValues values = layout.convert(record.values(), context, type.parameters());
          choices.add(PartDraft.of(type.name(), record.model(), values));
        }
      }
    }
    choices.sort(Comparator.comparingInt(choice -> -choice.values().size()));
    return choices;
  }

  private Optional<PartDraft> machineFrom(DyrRecord record) {
    if (typeFor(PartRole.CONVERTER, record).isPresent()) {
      var inverter =
          new PartDraft("grid-following-inverter", Map.of(), record.model(), "", List.of());
      return add(inverter, PartRole.CONVERTER, record) ? Optional.of(inverter) : Optional.empty();
    }
    if (record.fault() != null) {
      refuse(record, "is dropped", record.fault());
    }
    for (PartDraft choice : record.fault() == null ? modelsFor(record) : List.<PartDraft>of()) {
      try {
        check(choice.asModel());
        return Optional.of(choice);
      } catch (InputException e) {
        refuse(record, "cannot be a " + choice.type(), e.getMessage());
      }
    }
    dropped.add(record.model());
    return Optional.empty();
  }

  private void addPart(PartRole role) {
    if (!parts.containsKey(role)) {
      take(record -> typeFor(role, record).isPresent())
          .filter(record -> !feedsNothing(role) || record.fault() != null)
          .ifPresent(record -> add(machine, role, record));
    }
  }

  /** Such a part changes nothing. A part that it would feed, if dropped, says so itself. */
  private boolean feedsNothing(PartRole role) {
    return switch (role) {
      case STABILIZER, COMPENSATOR -> !parts.containsKey(PartRole.EXCITER);
      case AERODYNAMICS, PITCH_CONTROL -> !parts.containsKey(PartRole.DRIVE_TRAIN);
      default -> false;
    };
  }

  /** Some public files give a wind turbine its controls, and no rotor for them to act on. */
  private void noteLackOfDriveTrain(List<DyrRecord> records) {
    Predicate<PartRole> given =
        role -> records.stream().anyMatch(record -> typeFor(role, record).isPresent());
    if (!given.test(PartRole.DRIVE_TRAIN)
        && Stream.of(PartRole.AERODYNAMICS, PartRole.PITCH_CONTROL, PartRole.TORQUE_CONTROL)
            .anyMatch(given)) {
      lacking.add("WTDTA1");
      simplified.add(
          "Its wind turbine has no WTDTA1 record, so its speed is held constant and its pitch does nothing.");
    }
  }

  private boolean add(PartDraft host, PartRole role, DyrRecord record) {
    Control type = typeFor(role, record).orElseThrow();
    try {
      if (record.fault() != null) {
        throw new InputException(record.fault());
      }
      DyrValues values = type.dyr().convert(record.values(), context, type.parameters());
      PartDraft part = PartDraft.of(type.name(), record.model(), values);
      check(spec(host).with(role, part.asControl()));
      parts.put(role, part);
      simplified.addAll(part.losses());
      return true;
    } catch (InputException e) {
      refuse(record, "is dropped", e.getMessage());
      dropped.add(record.model());
      return false;
    }
  }

  private static Optional<Control> typeFor(PartRole role, DyrRecord record) {
    return Catalog.controls(role).stream()
        .filter(type -> type.name().equals(record.model()))
        .findFirst();
  }

  private ModelSpec spec(PartDraft host) {
    ModelSpec spec = host.asModel();
    for (var part : parts.entrySet()) {
      spec = spec.with(part.getKey(), part.getValue().asControl());
    }
    return spec;
  }

  /** At dispatch, or for an idle unit at the centre of its default envelope. */
  private double fieldVoltage() {
    PhasorPoint at = Objects.requireNonNullElse(dispatch, new PhasorPoint(1, 0, ratingMva / 2, 0));
    Motion motion = ((DynamicModel) build(machine.asModel())).motion();
    int place = motion.setPointNames().indexOf("Ef0");
    if (place < 0) {
      throw new InputException("model " + machine.type() + " takes no 'exciter'; remove it");
    }
    return motion.rest(at.v(), 0, at.pMw() / baseMva(), at.qMvar() / baseMva()).setPoints()[place];
  }

  private void check(ModelSpec spec) {
    if (buildsEachPart) {
      build(spec);
    }
  }

  private DeviceModel build(ModelSpec spec) {
    return Catalog.build(spec, context.baseMva(), 1, context.frequencyHz());
  }

  private void noteWhatIsLost() {
    List<String> models = unused.stream().map(DyrRecord::model).toList();
    if (!models.isEmpty()) {
      dropped.addAll(models);
      simplified.add("Dropped from its model: " + String.join(", ", models) + ".");
    }
    if (unit.nameplate().hasStepUp()) {
      simplified.add("The step-up transformer in its generator record (RT, XT) is left out.");
    }
  }

  private void refuse(DyrRecord record, String outcome, @Nullable String cause) {
    String sentence =
        "%s (DYR line %s) %s: %s.".formatted(record.model(), record.line(), outcome, cause);
    simplified.add(sentence);
    refusals.add(sentence);
  }
}
