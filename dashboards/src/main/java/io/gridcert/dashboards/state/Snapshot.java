package io.gridcert.dashboards.state;

import io.gridcert.core.judge.DeviceState;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.PipelineFigures;
import io.gridcert.messaging.message.Status;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What may be shown at one moment. The page, the API and the metrics all read this and nothing
 * older.
 *
 * @param devices every device of the bundle, nearest to trouble first
 * @param modes null unless they are current
 * @param pipeline null unless the verdict is current
 */
public record Snapshot(
    Instant time,
    Grid grid,
    List<Status> devices,
    @Nullable Modes modes,
    @Nullable PipelineFigures pipeline,
    Answers answers) {

  /** With no answer but the verdict. */
  public Snapshot(
      Instant time,
      Grid grid,
      List<Status> devices,
      @Nullable Modes modes,
      @Nullable PipelineFigures pipeline) {
    this(time, grid, devices, modes, pipeline, Answers.of(grid));
  }

  /**
   * The verdict as the console stands by it.
   *
   * @param fresh whether the job's verdict is current
   * @param verdictAgeMs null if none was ever heard
   * @param dataAgeMs of the oldest estimate in use
   */
  public record Grid(
      GridState state,
      List<String> reasons,
      List<String> assumptions,
      Map<DeviceState, Integer> counts,
      @Nullable String name,
      @Nullable String bundleHash,
      boolean fresh,
      @Nullable Long verdictAgeMs,
      @Nullable Long dataAgeMs) {}
}
