package io.gridcert.dashboards.view;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.WayBack;
import org.jspecify.annotations.Nullable;

/** The part of a status that the page shows. It is sent twice a second, so it is kept small. */
record DeviceRow(
    String device,
    DeviceState state,
    @Nullable String reason,
    @Nullable String detail,
    @Nullable Float headroom,
    @Nullable Float v,
    @Nullable Float pMw,
    @Nullable Float qMvar,
    @Nullable Float dutyMva,
    @Nullable WayBack wayBack,
    @Nullable Float secondsToBoundary,
    @Nullable Boolean study,
    @Nullable Boolean pending) {
  /** With any {@code proposed} controller in the grid, a region that borrows margin is a study. */
  static DeviceRow of(Status s, @Nullable Certificate certificate, boolean proposed) {
    boolean plain = s.state() == DeviceState.INSIDE;
    boolean study =
        certificate != null && (certificate.isStudy() || (proposed && certificate.borrowsMargin()));
    return new DeviceRow(
        s.device(),
        s.state(),
        plain ? null : s.reason(),
        plain ? null : s.detail(),
        brief(s.headroom()),
        brief(s.v()),
        brief(s.pMw()),
        brief(s.qMvar()),
        brief(s.dutyMva()),
        s.wayBack(),
        brief(s.secondsToBoundary()),
        study ? true : null,
        (certificate != null && certificate.isPending()) ? true : null);
  }

  private static @Nullable Float brief(@Nullable Double value) {
    return value == null || !Float.isFinite(value.floatValue()) ? null : value.floatValue();
  }
}
