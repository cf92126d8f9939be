package io.gridcert.stream.wire;

import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.Verdict;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Messages as their own JSON. One that goes straight to a chained sink never comes here. */
final class MessageSerializer extends ImmutableRecordSerializer<Message> {
  private static final long serialVersionUID = 1L;
  private static final List<Class<? extends Message>> TYPES =
      List.of(
          Status.class,
          Verdict.class,
          Alert.class,
          Rejection.class,
          Modes.class,
          Oscillations.class);

  @Override
  public void serialize(Message message, DataOutputView out) throws IOException {
    out.writeByte(TYPES.indexOf(message.getClass()));
    BinaryForms.writeMessage(message, out);
  }

  @Override
  public Message deserialize(DataInputView in) throws IOException {
    Class<? extends Message> type = TYPES.get(in.readByte());
    return BinaryForms.readMessage(in, type);
  }

  @Override
  public TypeSerializerSnapshot<Message> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Flink builds it by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<Message> {
    public Snapshot() {
      super(MessageSerializer::new);
    }
  }
}
