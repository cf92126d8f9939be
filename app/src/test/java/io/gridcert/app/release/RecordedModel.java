package io.gridcert.app.release;

import io.gridcert.core.device.Device;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Motion;
import java.util.List;

/**
 * A line of {@code machines/models.jsonl}: a model at rest at one point, per unit on its rating.
 */
@SuppressWarnings("ArrayRecordComponent")
record RecordedModel(
    String device,
    double v,
    double angleRad,
    double p,
    double q,
    double[] states,
    List<String> setPointNames,
    double[] setPoints,
    List<String> limitNames,
    double[] linearisation) {

  static RecordedModel of(Device device, double v, double angleRad, double p, double q) {
    var model = (DynamicModel) device.modelOn(device.ratingMva());
    Motion motion = model.motion();
    Motion.Rest rest = motion.rest(v, angleRad, p, q);
    return new RecordedModel(
        device.id(),
        v,
        angleRad,
        p,
        q,
        rest.x(),
        motion.setPointNames(),
        rest.setPoints(),
        model.limitNames(),
        model.linearisationProgram().evaluate(v, p, q));
  }
}
