package io.gridcert.stream.wire;

import io.gridcert.messaging.message.Message;
import io.gridcert.stream.device.DeviceMemory;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.modes.Basis;
import io.gridcert.stream.signal.Signal;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** The type of each stream, and of the state. */
public final class WireTypes {
  public static final TypeInformation<Arrival> ARRIVAL =
      new WireType<>(Arrival.class, new ArrivalSerializer());
  public static final TypeInformation<Signal> SIGNAL =
      new WireType<>(Signal.class, new SignalSerializer());
  public static final TypeInformation<Basis> BASIS =
      new WireType<>(Basis.class, new BasisSerializer());
  public static final TypeInformation<Message> MESSAGE =
      new WireType<>(Message.class, new MessageSerializer());
  public static final TypeInformation<DeviceMemory> DEVICE_MEMORY =
      new WireType<>(DeviceMemory.class, new DeviceMemorySerializer());

  private WireTypes() {}
}
