package io.gridcert.stream.kafka;

import io.gridcert.core.failure.Causes;
import io.gridcert.messaging.message.Message;
import java.io.IOException;
import java.util.Collection;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.Committer.CommitRequest;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.common.errors.InvalidPidMappingException;

/**
 * Flink's Kafka sink, with another answer to a commit that fails. The job checkpoints the alerts
 * that a transaction holds, and after a restore sends those that the topic lacks. So a running job
 * must restart where Flink would drop the transaction, and a restore must go on where Flink would
 * fail for ever, on a transaction that Kafka has forgotten.
 */
final class TransactionalAlertSink
    implements Sink<Message>,
        SupportsWriterState<Message, KafkaWriterState>,
        SupportsCommitter<KafkaCommittable>,
        SupportsPostCommitTopology<KafkaCommittable> {
  private static final long serialVersionUID = 1L;

  private final KafkaSink<Message> sink;

  TransactionalAlertSink(KafkaSink<Message> sink) {
    this.sink = sink;
  }

  @Override
  public SinkWriter<Message> createWriter(WriterInitContext context) throws IOException {
    return sink.createWriter(context);
  }

  @Override
  public StatefulSinkWriter<Message, KafkaWriterState> restoreWriter(
      WriterInitContext context, Collection<KafkaWriterState> state) {
    return sink.restoreWriter(context, state);
  }

  @Override
  public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
    return sink.getWriterStateSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
    return sink.getCommittableSerializer();
  }

  @Override
  public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> commits) {
    sink.addPostCommitTopology(commits);
  }

  @Override
  public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
    Committer<KafkaCommittable> committer = sink.createCommitter(context);
    return new Committer<>() {
      @Override
      public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
          throws IOException, InterruptedException {
        committer.commit(
            requests.stream().<CommitRequest<KafkaCommittable>>map(AlertCommit::new).toList());
      }

      @Override
      public void close() {
        try {
          committer.close();
        } catch (Exception e) {
          throw new IllegalStateException("the alerts' committer did not close", e);
        }
      }
    };
  }

  /** To Flink, a known reason means "go on", and an unknown one "restart". */
  private record AlertCommit(CommitRequest<KafkaCommittable> request)
      implements CommitRequest<KafkaCommittable> {
    @Override
    public void signalFailedWithKnownReason(Throwable failure) {
      if (isRestored()) {
        request.signalFailedWithKnownReason(failure);
      } else {
        request.signalFailedWithUnknownReason(failure);
      }
    }

    @Override
    public void signalFailedWithUnknownReason(Throwable failure) {
      if (isRestored() && Causes.root(failure) instanceof InvalidPidMappingException) {
        request.signalFailedWithKnownReason(failure);
      } else {
        request.signalFailedWithUnknownReason(failure);
      }
    }

    @Override
    public KafkaCommittable getCommittable() {
      return request.getCommittable();
    }

    @Override
    public int getNumberOfRetries() {
      return request.getNumberOfRetries();
    }

    @Override
    public void retryLater() {
      request.retryLater();
    }

    @Override
    public void updateAndRetryLater(KafkaCommittable committable) {
      request.updateAndRetryLater(committable);
    }

    @Override
    public void signalAlreadyCommitted() {
      request.signalAlreadyCommitted();
    }

    /** The chained writer hands its producer on, and a checkpoint holds none. */
    private boolean isRestored() {
      return getCommittable().getProducer().isEmpty();
    }
  }
}
