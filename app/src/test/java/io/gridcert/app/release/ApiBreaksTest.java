package io.gridcert.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.SourceCompiler;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Compiles a type before and after each kind of change, and asks the check about it. */
class ApiBreaksTest {
  /** Each line is a type as released, the type now, and what the check says of the change. */
  private static final String TABLE =
      """
      public class A { public class B {} } | public class A {} | A$B is gone
      public class A {} | class A {} | A is gone
      public class A {} | @Internal public class A {} | A is gone
      public class A { public class B {} } | public class A { protected class B {} } | lost 'public'
      public class A { public void f() {} } | public class A {} | f(): void is gone
      public class A { public void f() {} } | public class A { void f() {} } | f(): void is gone
      public class A { public void f() {} } | public class A { @Internal public void f() {} } | is gone
      public class A { public void f() {} } | public class A { protected void f() {} } | lost 'public'
      public class A { protected void f() {} } | public class A {} | f(): void is gone
      public class A { public int x; } | public class A {} | x: int is gone
      public class A { public int x; } | public class A { public long x; } | x: int is gone
      public class A {} | public class A { public A(int x) {} } | new() is gone
      public interface A { int f(); } | public interface A { long f(); } | f(): int is gone
      public interface A { void f(int x); } | public interface A { void f(long x); } | f(int): void is gone
      public interface A { void f(int... x); } | public interface A { void f(int[] x); } | lost 'varargs'
      public interface A { List<Long> f(); } | public interface A { List<Byte> f(); } | Long> is gone
      public interface A { void f(List<?> x); } | public interface A { void f(List<A> x); } | is gone
      public interface A { <T> T f(); } | public interface A { <T extends A> T f(); } | is gone
      public class A<T> {} | public class A<T extends Number> {} | lost 'class<T
      public class A<T> {} | public class A<T, U> {} | lost 'class<T
      public class A implements Cloneable {} | public class A {} | lost 'extends java.lang.Cloneable'
      public class A extends Error {} | public class A extends Exception {} | lost 'extends java.lang.Error'
      public class A extends ArrayList<A> {} | public class A extends ArrayList<Long> {} | lost 'extends
      public class A extends B {} class B extends Error {} | public class A extends B {} class B {} | lost 'extends
      public class A extends B {} class B { public void f() {} } | public class A extends B {} class B {} | is gone
      public interface A {} | public abstract class A {} | lost 'interface'
      public class A {} | public abstract class A {} | lost 'instantiable'
      public class A {} | public final class A {} | lost 'extensible'
      public interface A {} | public sealed interface A {} record B() implements A {} | lost 'extensible'
      public class A { public static class B {} } | public class A { public class B {} } | lost 'static'
      public class A { public static void f() {} } | public class A { public void f() {} } | lost 'static'
      public final class A { public int x; } | public final class A { public static int x; } | gained 'static'
      public record A() { public void f() {} } | public record A() { public static void f() {} } | gained 'static'
      public class A { public void f() {} } | public class A { public final void f() {} } | lost 'overridable'
      public class A { public int x; } | public class A { public final int x = 0; } | lost 'writable'
      public interface A { void f(); } | public interface A { void f() throws Exception; } | gained 'throws
      public class A {} | public class A { public A() throws Exception {} } | gained 'throws
      public interface A { void f() throws Exception; } | public interface A { void f(); } | lost 'throws
      public interface A {} | public interface A { void f(); } | newly abstract
      public interface A {} | public interface A { @Internal void f(); } | newly abstract
      public interface A {} | public interface A extends Runnable {} | run(): void is newly abstract
      public interface A { default void f() {} } | public interface A { void f(); } | newly abstract
      public abstract class A {} | public abstract class A { abstract void f(); } | newly abstract
      public @interface A {} | public @interface A { int f(); } | newly abstract
      public interface A { void f(); } | public interface A { default void f() {} } | lost 'functional'
      public enum A { X, Y } | public enum A { X } | A#Y
      public enum A { X, Y } | public enum A { Y, X } | lost 'order X Y'
      public interface A { int X = 1; } | public interface A { int X = 2; } | lost '= 1'
      public interface A { String X = "a "; } | public interface A { String X = "a"; } | lost '= "a "'
      public interface A { int X = 1; } | public interface A { int X = Math.abs(1); } | lost '= 1'
      public record A(int x, int y) {} | public record A(int y, int x) {} | lost 'order x y'
      public record A(int x) {} | public record A(int x, int y) {} | new(int) is gone
      public record A(int x) {} | public record A(int x, int y) { public A(int x) { this(x, 0); } } | nothing
      public interface A { void f(); } | public interface A { void f(); default void g() {} } | nothing
      public interface A { void f(); void g(); } | public interface A { void f(); default void g() {} } | nothing
      public enum A { X, Y } | public enum A { X, Z { }, Y } | nothing
      public final class A { void f() {} } | @Deprecated public class A implements Cloneable {} | nothing
      public interface A { void f(); } | public interface A { void f() throws IllegalStateException; } | nothing
      public class A { public void f(List<A> x) {} } | public class A extends B {} class B { public void f(List<A> x) {} } | nothing
      public class A { public String toString() { return ""; } } | public class A {} | nothing
      public abstract class A { A() {} } | public abstract class A { A() {} public abstract void f(); } | nothing
      public interface A { String X = "a|\\n"; } | public interface A { String X = "a|\\n"; } | nothing
      public class A {} | public class A { public class New {} @Internal public class B { public class C {} } } | nothing
      """;

  record Change(String released, String now, String finding) {}

  static final List<Change> CHANGES =
      TABLE
          .lines()
          .map(line -> line.split(" \\| ", -1))
          .map(cells -> new Change(cells[0], cells[1], cells[2]))
          .toList();

  private static ApiSignatures released;
  private static ApiSignatures now;

  @BeforeAll
  static void compileBoth(@TempDir Path folder) throws IOException {
    released = ApiSignatures.parse(compile(folder.resolve("released"), Change::released).lines());
    now = compile(folder.resolve("now"), Change::now);
  }

  @ParameterizedTest
  @FieldSource("CHANGES")
  void findsEachBreakAndAllowsGrowth(Change change) {
    List<String> breaks = ApiBreaks.between(only(change, released), now);

    if (change.finding().equals("nothing")) {
      assertThat(only(change, released).types()).isNotEmpty();
      assertThat(breaks).isEmpty();
    } else {
      assertThat(breaks).anyMatch(found -> found.contains(change.finding()));
    }
  }

  @Test
  void aNewPublicTypeMustBeInternalOrListed() {
    String added = packageOf(CHANGES.get(CHANGES.size() - 1)) + ".A$New";
    Set<String> old = released.types().keySet();

    assertThat(ApiBreaks.unlisted(now, old, List.of())).containsExactly(added);
    assertThat(ApiBreaks.unlisted(now, old, List.of(added))).isEmpty();
  }

  private static ApiSignatures only(Change change, ApiSignatures all) {
    var types = new TreeMap<>(all.types());
    types.keySet().removeIf(name -> !name.startsWith(packageOf(change) + "."));
    return new ApiSignatures(types);
  }

  private static String packageOf(Change change) {
    return "io.gridcert.change" + CHANGES.indexOf(change);
  }

  private static ApiSignatures compile(Path folder, Function<Change, String> source)
      throws IOException {
    for (Change change : CHANGES) {
      Path file = folder.resolve(packageOf(change).replace('.', '/')).resolve("A.java");
      Files.createDirectories(file.getParent());
      Files.writeString(
          file,
          "package %s; import java.util.*; import io.gridcert.core.api.Internal; %s"
              .formatted(packageOf(change), source.apply(change)));
    }
    try (URLClassLoader loader = SourceCompiler.compile(folder)) {
      return ApiScanner.scan(ApiScanner.classNames(folder), loader);
    }
  }
}
