package io.gridcert.stream.embedded;

import java.nio.file.Path;
import java.time.Duration;
import org.apache.flink.configuration.BlobServerOptions;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;

/** A Flink cluster in this process, which listens on loopback only. */
final class LocalCluster {
  private static final String LOOPBACK = "127.0.0.1";

  private LocalCluster() {}

  static MiniCluster create(int slots, Path temporary) {
    // Each pair of subtasks needs buffers, so the need grows with the square.
    var network = MemorySize.ofMebiBytes(16 + 2L * slots + (long) slots * slots / 4);
    Configuration config =
        new Configuration()
            .set(RestOptions.ADDRESS, LOOPBACK)
            .set(RestOptions.BIND_ADDRESS, LOOPBACK)
            .set(RestOptions.BIND_PORT, "0")
            .set(JobManagerOptions.BIND_HOST, LOOPBACK)
            .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
            .set(TaskManagerOptions.HOST, LOOPBACK)
            .set(WebOptions.SUBMIT_ENABLE, false)
            .set(WebOptions.CANCEL_ENABLE, false)
            .set(WebOptions.TMP_DIR, temporary.toString())
            .set(CoreOptions.TMP_DIRS, temporary.toString())
            .set(BlobServerOptions.STORAGE_DIRECTORY, temporary.toString())
            .set(CoreOptions.CHECK_LEAKED_CLASSLOADER, false)
            // One more than the newest, in case a power cut damages that.
            .set(CheckpointingOptions.MAX_RETAINED_CHECKPOINTS, 2)
            .set(TaskManagerOptions.NETWORK_MEMORY_MIN, network)
            .set(TaskManagerOptions.NETWORK_MEMORY_MAX, network)
            // Both ends are in this process: a pause, or a laptop's sleep, is no loss of either.
            .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofDays(365))
            .set(RpcOptions.ASK_TIMEOUT_DURATION, Duration.ofMinutes(5));
    return new MiniCluster(
        new MiniClusterConfiguration.Builder()
            .setConfiguration(config)
            .setCommonBindAddress(LOOPBACK)
            .setNumTaskManagers(1)
            .setNumSlotsPerTaskManager(slots)
            .build());
  }
}
