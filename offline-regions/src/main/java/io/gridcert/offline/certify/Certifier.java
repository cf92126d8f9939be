package io.gridcert.offline.certify;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFormat;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkBookings;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.file.Grid;
import io.gridcert.offline.kyp.Plant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Certifies devices in parallel. A certificate depends on its device and the settings alone, so
 * neither the number of threads nor reuse alters a byte of it.
 */
public final class Certifier {
  private final Settings settings;
  private final int threads;

  /** Hears of the work, always on the thread that asked for it. */
  public interface Progress {
    Progress NONE = (done, total) -> {};

    /** Counts only the devices that could not be reused. First called with {@code done} = 0. */
    void update(int done, int total);
  }

  /** With the default settings, on every core. */
  public Certifier() {
    this(Settings.DEFAULT);
  }

  public Certifier(Settings settings) {
    this(settings, Runtime.getRuntime().availableProcessors());
  }

  public Certifier(Settings settings, int threads) {
    if (threads < 1) {
      throw new InputException("--threads is " + threads + "; give 1 or more");
    }
    this.settings = settings;
    this.threads = threads;
  }

  /**
   * One device, on the calling thread. A device that cannot be proved gets a refusal with its
   * cause.
   */
  public Certificate certify(Device device) {
    if (device.kind() == DeviceKind.INFINITE_BUS) {
      return certificate(device, new CertificateContent(new Proof.ClosedForm(), List.of()));
    }
    return model(device) instanceof DynamicModel dynamic
        ? certificate(device, find(essentials(device), dynamic))
        : load(device, false);
  }

  /** A certificate for each device, in order. */
  public List<Certificate> certify(List<Device> devices) {
    return certify(devices, List.of(), Progress.NONE);
  }

  /** The same, but takes over each earlier proof whose inputs have not changed. */
  public List<Certificate> certify(
      List<Device> devices, List<Certificate> earlier, Progress progress) {
    Map<Device, CertificateContent> findings = new HashMap<>();
    for (Certificate old : earlier) {
      if (old.recipe().equals(settings.recipe())) {
        findings.put(essentials(old.device()), new CertificateContent(old.proof(), old.warnings()));
      }
    }
    findings.putAll(
        findAll(
            devices.stream().filter(device -> !findings.containsKey(essentials(device))).toList(),
            progress));
    return devices.stream()
        .map(
            device ->
                device.kind() == DeviceKind.LOAD
                    ? load(device, false)
                    : certificate(device, Objects.requireNonNull(findings.get(essentials(device)))))
        .toList();
  }

  /** The grid's bundle, with what can be reused from an earlier one. */
  public Bundle certify(Grid grid, @Nullable Bundle earlier, Progress progress) {
    List<Certificate> known = earlier == null ? List.of() : earlier.certificates();
    return bundle(grid.facts(), certify(grid.devices(), known, progress));
  }

  /**
   * The bundle of these devices' certificates. Where the grid's proof rests on margins, they are
   * designed and tested here.
   */
  @Internal
  public Bundle bundle(GridFacts facts, List<Certificate> certificates) {
    NetworkBookings bookings = facts.bookings();
    return bookings == null
        ? BundleFormat.inOldestVersion(facts, certificates)
        : MarginLedger.settle(
            facts, bookings, certificates.stream().map(this::bookedIfStatic).toList());
  }

  private Certificate bookedIfStatic(Certificate certificate) {
    Device device = certificate.device();
    return switch (device.kind()) {
      case LOAD -> load(device, true);
      case INFINITE_BUS -> certificate.booked(InfiniteBusTerminal.of(device).booking());
      default -> certificate;
    };
  }

  /** By their essentials. The like units of one plant are worked out once. */
  private Map<Device, CertificateContent> findAll(List<Device> devices, Progress progress) {
    progress.update(0, devices.size());
    Map<Device, List<Device>> alike =
        devices.stream()
            .collect(
                Collectors.groupingBy(
                    Certifier::essentials, LinkedHashMap::new, Collectors.toList()));
    Map<Device, CertificateContent> findings = new HashMap<>();
    ExecutorService pool = Executors.newFixedThreadPool(threads, Certifier::worker);
    try {
      var results = new ExecutorCompletionService<Certificate>(pool);
      for (List<Device> group : alike.values()) {
        var unused = results.submit(() -> certify(group.get(0)));
      }
      int done = 0;
      while (done < devices.size()) {
        Certificate found = results.take().get();
        Device essentials = essentials(found.device());
        findings.put(essentials, new CertificateContent(found.proof(), found.warnings()));
        for (int i = Objects.requireNonNull(alike.get(essentials)).size(); i > 0; i--) {
          progress.update(++done, devices.size());
        }
      }
      return findings;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ServiceException("certifying was interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof InputException input ? input : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  private Certificate load(Device device, boolean booked) {
    return StaticLoadCertifier.certify(
        device,
        (ZipLoad) model(device),
        settings.recipe(),
        booked || device.portAngleDeg() != null || device.margin() != null);
  }

  private CertificateContent find(Device device, DynamicModel model) {
    try {
      var plant = new Plant(model.turnedBy(device.portAngleRad()), device.ratingMva());
      return new DynamicDeviceCertifier(device, plant, settings).certify();
    } catch (RuntimeException e) {
      // One device's numbers must not cost the others their certificates.
      return CertificateContent.refusal(
          "The computation failed (%s). Check the parameters for extreme values.".formatted(e));
    }
  }

  private Certificate certificate(Device device, CertificateContent finding) {
    return Certificate.of(device, settings.recipe(), finding.proof(), finding.warnings());
  }

  private static DeviceModel model(Device device) {
    try {
      return device.modelOn(device.ratingMva());
    } catch (InputException e) {
      throw e.at("device " + device.id());
    }
  }

  /** The device less all that its proof does not depend on. */
  private static Device essentials(Device device) {
    PhasorPoint at = device.dispatch();
    return device.toBuilder()
        .id("any")
        .bus(null)
        .staleAfterMs(Device.DEFAULT_STALE_AFTER_MS)
        .dispatch(at == null ? null : new PhasorPoint(at.v(), 0, at.pMw() + 0.0, at.qMvar() + 0.0))
        .controllerInstalled(false)
        .controllerRatingMva(null)
        .margin(null)
        .controlled(device.isUncontrolled() ? false : null)
        .simplified(List.of())
        .build();
  }

  private static Thread worker(Runnable work) {
    var thread = new Thread(work, "certify");
    thread.setDaemon(true);
    return thread;
  }
}
