package io.gridcert.app.service;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes over Ctrl-C, SIGTERM and a closed terminal until closed. A shutdown hook would not do:
 * hooks all run at once, so Flink's own would pull the job apart while it is being stopped in
 * order. The JDK supports {@code sun.misc.Signal} for this use, but javac warns of it, hence the
 * reflection.
 */
final class StopSignalHandler implements AutoCloseable {
  private final Map<Object, Object> previous = new HashMap<>();
  private final Method handle;

  StopSignalHandler(Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      handle = signal.getMethod("handle", signal, handlerType);
      var run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(run, 0, signal));
      for (String name : List.of("INT", "TERM", "HUP")) {
        try {
          Object which = signal.getConstructor(String.class).newInstance(name);
          previous.put(which, handle.invoke(null, which, handler));
        } catch (InvocationTargetException e) {
          // Windows has no HUP, and a JVM run with -Xrs hands over no signal.
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JVM lets no program handle signals", e);
    }
  }

  @Override
  public void close() {
    try {
      for (Map.Entry<Object, Object> entry : previous.entrySet()) {
        handle.invoke(null, entry.getKey(), entry.getValue());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a signal's handler cannot be put back", e);
    }
  }
}
