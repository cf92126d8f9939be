package io.gridcert.benchmarks.certify;

import com.sun.management.OperatingSystemMXBean;
import io.gridcert.benchmarks.measure.BenchmarkFigures;
import io.gridcert.benchmarks.measure.ExampleGrids;
import io.gridcert.core.bundle.BundleJson;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.Device;
import io.gridcert.offline.certify.Certifier;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run certify}. */
@Command(
    name = "certify",
    header = "Times the offline job on growing numbers of devices, each beside the smallest.",
    description =
        "The devices are the 39-bus example's, over and over, with every parameter moved by up to 10%%"
            + " so that no two are alike. The first line is the example itself, in a cold JVM.")
public final class CertifyBenchmark implements Callable<Integer> {
  private static final double SPREAD = 0.1;
  private static final int WARM_UP_DEVICES = 96;

  private record CertificationCost(
      int devices,
      long certified,
      double seconds,
      double cpuSeconds,
      double heapMb,
      double bundleMb) {}

  @Option(names = "--devices", split = ",", description = "Default: 16,160,1600.")
  List<Integer> sizes = List.of(16, 160, 1600);

  @Override
  public Integer call() {
    List<Device> example = ExampleGrids.ieee39().devices();
    BenchmarkFigures.print("the example, cold: %.2f s (target 10 s)", run(example).seconds);
    new Certifier().certify(variants(example, WARM_UP_DEVICES));
    List<CertificationCost> runs = new ArrayList<>();
    System.out.println(
        "devices  certified  seconds  ms/device  ratio  busy cores  heap MB  kB/device  bundle MB");
    for (int size : sizes) {
      CertificationCost run = run(variants(example, size));
      runs.add(run);
      BenchmarkFigures.print(
          "%7d  %9d  %7.2f  %9.1f  %5.2f  %10.2f  %7.1f  %9.1f  %9.1f",
          size,
          run.certified,
          run.seconds,
          1000 * run.seconds / size,
          (run.seconds / size) / (runs.get(0).seconds / runs.get(0).devices),
          run.cpuSeconds / run.seconds,
          run.heapMb,
          1000 * run.heapMb / size,
          run.bundleMb);
    }
    return 0;
  }

  /** The heap is what the certificates hold once the garbage is gone. */
  private static CertificationCost run(List<Device> devices) {
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long heap = liveBytes();
    long cpu = system.getProcessCpuTime();
    long start = System.nanoTime();
    List<Certificate> certificates = new Certifier().certify(devices);
    double seconds = (System.nanoTime() - start) / 1e9;
    double cpuSeconds = (system.getProcessCpuTime() - cpu) / 1e9;
    double heapMb = (liveBytes() - heap) / 1e6;
    return new CertificationCost(
        devices.size(),
        certificates.stream().filter(certificate -> certificate.index().isPresent()).count(),
        seconds,
        cpuSeconds,
        heapMb,
        certificates.stream().mapToLong(certificate -> BundleJson.encode(certificate).length).sum()
            / 1e6);
  }

  /** The serial collector leaves some garbage in place on all but every fourth collection. */
  private static long liveBytes() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      memory.gc();
      least = Math.min(least, memory.getHeapMemoryUsage().getUsed());
    }
    return least;
  }

  private static List<Device> variants(List<Device> example, int count) {
    var random = new Random(count);
    List<Device> devices = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Device original = example.get(i % example.size());
      Map<String, Double> moved = new LinkedHashMap<>(original.model().parameters());
      moved.replaceAll((name, value) -> value * random.nextDouble(1 - SPREAD, 1 + SPREAD));
      devices.add(
          original.toBuilder()
              .id("D" + i)
              .model(ModelSpec.of(original.model().type(), moved))
              .build());
    }
    return devices;
  }
}
