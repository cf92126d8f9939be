package io.gridcert.app.check;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Judge;
import io.gridcert.core.judge.Judgement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** One thread that judges a share of the devices. A judge and its caches never leave it. */
final class JudgeThread implements AutoCloseable {
  private final Map<String, Certificate> certificates = new HashMap<>();
  private final Map<String, Judge> judges = new HashMap<>();
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final double warningHeadroom;

  private JudgeThread(double warningHeadroom) {
    this.warningHeadroom = warningHeadroom;
  }

  /** Deals the devices out in turn, so that the lanes have like work. */
  static List<JudgeThread> dealt(
      List<Certificate> certificates, int count, double warningHeadroom) {
    var lanes = new ArrayList<JudgeThread>();
    for (int i = 0; i < certificates.size(); i++) {
      if (i < count) {
        lanes.add(new JudgeThread(warningHeadroom));
      }
      Certificate certificate = certificates.get(i);
      lanes.get(i % count).certificates.put(certificate.device().id(), certificate);
    }
    return lanes;
  }

  /** Fills in the results of this lane's devices, and leaves the others alone. */
  CompletableFuture<Void> judge(List<Estimate> estimates, @Nullable JudgedEstimate[] results) {
    return CompletableFuture.runAsync(
        () -> {
          for (int i = 0; i < results.length; i++) {
            Estimate estimate = estimates.get(i);
            Judge judge = judgeOf(estimate.device());
            if (judge != null) {
              results[i] = checked(judge, estimate);
            }
          }
        },
        thread);
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private @Nullable Judge judgeOf(String device) {
    Judge judge = judges.get(device);
    if (judge == null && certificates.containsKey(device)) {
      judge = new Judge(certificates.get(device), warningHeadroom);
      judges.put(device, judge);
    }
    return judge;
  }

  private static JudgedEstimate checked(Judge judge, Estimate estimate) {
    Judgement judgement = judge.judge(estimate);
    boolean needsWords = !judgement.state().allowsCertificate();
    return new JudgedEstimate(estimate, judgement, needsWords ? judge.explain(judgement) : null);
  }
}
