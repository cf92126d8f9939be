package io.gridcert.stream.wire;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Message;
import io.gridcert.stream.device.DeviceMemory;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.modes.Basis;
import io.gridcert.stream.modes.CountRecord;
import io.gridcert.stream.signal.Signal;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** The type of each stream, and of the state. */
public final class WireTypes {
  public static final TypeInformation<Arrival> ARRIVAL =
      new WireTypeInformation<>(Arrival.class, new ArrivalSerializer());
  public static final TypeInformation<Signal> SIGNAL =
      new WireTypeInformation<>(Signal.class, new SignalSerializer());
  public static final TypeInformation<Basis> BASIS =
      new WireTypeInformation<>(Basis.class, new BasisSerializer());

  @Internal
  public static final TypeInformation<CountRecord> COUNT_RECORD =
      new WireTypeInformation<>(CountRecord.class, new CountRecordSerializer());

  public static final TypeInformation<Message> MESSAGE =
      new WireTypeInformation<>(Message.class, new MessageSerializer());
  public static final TypeInformation<DeviceMemory> DEVICE_MEMORY =
      new WireTypeInformation<>(DeviceMemory.class, new DeviceMemorySerializer());

  private WireTypes() {}
}
