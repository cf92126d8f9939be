package io.gridcert.app.release;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import io.gridcert.app.release.ApiSignatures.TypeSignature;
import io.gridcert.core.api.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Opcodes;

/** Reads what a user's program can rely on from compiled classes, without initialising them. */
final class ApiScanner {
  private static final Set<String> UNPROMISED_MODULES = Set.of("benchmarks", "verification");

  private ApiScanner() {}

  /** Every promised module under the root. Its sources name the classes on the class path. */
  static ApiSignatures project(Path root) throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> modules = Files.list(root)) {
      for (Path module : modules.toList()) {
        Path sources = module.resolve("src/main/java");
        if (Files.isDirectory(sources)
            && !UNPROMISED_MODULES.contains(module.getFileName().toString())) {
          names.addAll(classNames(sources));
        }
      }
    }
    return scan(names, ApiScanner.class.getClassLoader());
  }

  static List<String> classNames(Path sources) throws IOException {
    try (Stream<Path> files = Files.walk(sources)) {
      return files
          .map(file -> sources.relativize(file).toString())
          .filter(file -> file.endsWith(".java") && !file.endsWith("-info.java"))
          .map(file -> file.replaceFirst("\\.java$", "").replaceAll("[/\\\\]", "."))
          .toList();
    }
  }

  static ApiSignatures scan(List<String> topLevelNames, ClassLoader loader) {
    SortedMap<String, TypeSignature> types = new TreeMap<>();
    for (String name : topLevelNames) {
      try {
        add(Class.forName(name, false, loader), types);
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(name + " is not on the class path of app's tests", e);
      }
    }
    return new ApiSignatures(types);
  }

  private static void add(Class<?> type, Map<String, TypeSignature> types) {
    if (isPromised(type, type.getModifiers(), true)) {
      types.put(type.getName(), new TypeSignature(traits(type), members(type)));
      for (Class<?> nested : type.getDeclaredClasses()) {
        add(nested, types);
      }
    }
  }

  private static boolean isPromised(AnnotatedElement element, int modifiers, boolean extensible) {
    return (isPublic(modifiers) || (extensible && isProtected(modifiers)))
        && !element.isAnnotationPresent(Internal.class);
  }

  private static boolean isExtensible(Class<?> type) {
    return !isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(each -> isPromised(each, each.getModifiers(), true)));
  }

  private static List<String> traits(Class<?> type) {
    int modifiers = type.getModifiers();
    List<String> traits = new ArrayList<>();
    traits.add(isPublic(modifiers) ? "public" : "protected");
    traits.add(kind(type) + typeParameters(type.getTypeParameters()));
    if (type.isMemberClass()) {
      traits.add(isStatic(modifiers) ? "static" : "inner");
    }
    if (!isAbstract(modifiers) && type.getConstructors().length > 0) {
      traits.add("instantiable");
    }
    if (isExtensible(type)) {
      traits.add("extensible");
      if (type.isInterface() && methods(type).stream().filter(ApiScanner::isDuty).count() == 1) {
        traits.add("functional");
      }
    }
    hierarchy(type).stream()
        .flatMap(ApiScanner::directSupertypes)
        .distinct()
        .sorted()
        .forEach(name -> traits.add("extends " + name));
    if (type.isRecord()) {
      traits.add(order(Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName)));
    } else if (type.isEnum()) {
      traits.add(order(fieldValues(type).keySet().stream().filter(f -> isEnumConstant(type, f))));
    }
    return traits;
  }

  private static boolean isEnumConstant(Class<?> type, String name) {
    return Arrays.stream(type.getFields())
        .anyMatch(field -> field.isEnumConstant() && field.getName().equals(name));
  }

  private static String order(Stream<String> names) {
    return names.collect(joining(" ", "order ", "")).strip();
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  /** A library's own ancestry is left out, since it changes with the library and the JDK. */
  private static Stream<String> directSupertypes(Class<?> type) {
    if (!isOurs(type)) {
      return Stream.empty();
    }
    Map<Type, Class<?>> direct = new HashMap<>();
    direct.put(type.getGenericSuperclass(), type.getSuperclass());
    for (int i = 0; i < type.getInterfaces().length; i++) {
      direct.put(type.getGenericInterfaces()[i], type.getInterfaces()[i]);
    }
    return direct.entrySet().stream()
        .filter(each -> each.getValue() != null && each.getValue() != Object.class)
        .filter(each -> isPromised(each.getValue(), each.getValue().getModifiers(), true))
        .map(each -> each.getKey().getTypeName());
  }

  /** Inherited members count, so that one may move up to a supertype. */
  private static SortedMap<String, List<String>> members(Class<?> type) {
    boolean extensible = isExtensible(type);
    SortedMap<String, List<String>> members = new TreeMap<>();
    for (Constructor<?> each : type.getDeclaredConstructors()) {
      if (isPromised(each, each.getModifiers(), extensible)) {
        members.put(signature("new", each), callTraits(each));
      }
    }
    for (Method each : methods(type)) {
      boolean duty = extensible && isDuty(each);
      if (duty || (!each.isSynthetic() && isPromised(each, each.getModifiers(), extensible))) {
        List<String> traits = callTraits(each);
        if (duty) {
          traits.add("abstract");
          traits.remove(ApiSignatures.FROM_LIBRARY);
        }
        if (extensible && !isFinal(each.getModifiers()) && !isStatic(each.getModifiers())) {
          traits.add("overridable");
        }
        String returned = each.getGenericReturnType().getTypeName();
        members.put(signature(each.getName(), each) + ": " + returned, traits);
      }
    }
    for (Class<?> owner : hierarchy(type)) {
      for (Field each : owner.getDeclaredFields()) {
        if (isOurs(owner) && isPromised(each, each.getModifiers(), extensible)) {
          members.putIfAbsent(
              each.getName() + ": " + each.getGenericType().getTypeName(), fieldTraits(each));
        }
      }
    }
    return members;
  }

  /** Whether whoever implements the type must supply this method. */
  private static boolean isDuty(Method method) {
    return isAbstract(method.getModifiers())
        && method.getDefaultValue() == null
        && Arrays.stream(Object.class.getMethods()).noneMatch(m -> key(m).equals(key(method)));
  }

  /** The methods that the type has, each from the declaration that overrides the others. */
  private static Collection<Method> methods(Class<?> type) {
    Map<String, Method> methods = new HashMap<>();
    for (Class<?> owner : hierarchy(type)) {
      for (Method each : owner.getDeclaredMethods()) {
        if (owner == type || !owner.isInterface() || !isStatic(each.getModifiers())) {
          methods.merge(key(each), each, (old, next) -> overrides(next, old) ? next : old);
        }
      }
    }
    return methods.values();
  }

  private static boolean overrides(Method next, Method old) {
    Class<?> nextOwner = next.getDeclaringClass();
    Class<?> oldOwner = old.getDeclaringClass();
    if (old.isBridge() != next.isBridge()
        && !isAbstract(old.getModifiers() | next.getModifiers())) {
      return old.isBridge();
    }
    return oldOwner == nextOwner
        ? old.isBridge()
        : oldOwner.isInterface()
            && (!nextOwner.isInterface() || oldOwner.isAssignableFrom(nextOwner));
  }

  private static String key(Method method) {
    return method.getName() + Arrays.toString(method.getParameterTypes());
  }

  /** The type and all its supertypes, with a class before its superclass. */
  private static List<Class<?>> hierarchy(Class<?> type) {
    List<Class<?>> found = new ArrayList<>(List.of(type));
    for (int i = 0; i < found.size(); i++) {
      Class<?> each = found.get(i);
      Stream.concat(Stream.ofNullable(each.getSuperclass()), Arrays.stream(each.getInterfaces()))
          .filter(parent -> !found.contains(parent))
          .forEach(found::add);
    }
    return found;
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("io.gridcert.");
  }

  private static String signature(String name, Executable call) {
    return typeParameters(call.getTypeParameters())
        + name
        + "("
        + names(call.getGenericParameterTypes(), ", ")
        + ")";
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(each -> each.getName() + " extends " + names(each.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(separator));
  }

  private static List<String> memberTraits(Member member) {
    List<String> traits = new ArrayList<>();
    traits.add(isPublic(member.getModifiers()) ? "public" : "protected");
    if (isStatic(member.getModifiers())) {
      traits.add("static");
    }
    if (!isOurs(member.getDeclaringClass())) {
      traits.add(ApiSignatures.FROM_LIBRARY);
    }
    return traits;
  }

  private static List<String> callTraits(Executable call) {
    List<String> traits = memberTraits(call);
    if (call.isVarArgs()) {
      traits.add("varargs");
    }
    Arrays.stream(call.getExceptionTypes())
        .filter(
            e -> !RuntimeException.class.isAssignableFrom(e) && !Error.class.isAssignableFrom(e))
        .forEach(checked -> traits.add("throws " + checked.getName()));
    return traits;
  }

  private static List<String> fieldTraits(Field field) {
    List<String> traits = memberTraits(field);
    if (!isFinal(field.getModifiers())) {
      traits.add("writable");
    }
    Object constant = fieldValues(field.getDeclaringClass()).get(field.getName());
    if (constant != null) {
      traits.add("= " + escaped(constant));
    }
    return traits;
  }

  private static String escaped(Object constant) {
    String text =
        constant
            .toString()
            .chars()
            .mapToObj(
                c ->
                    c < ' ' || c > '~' || c == '|' || c == '\\'
                        ? "\\u%04x".formatted(c)
                        : Character.toString(c))
            .collect(joining());
    return constant instanceof String ? '"' + text + '"' : text;
  }

  /** Fields in their declared order, each with the value that a compiler would inline, or null. */
  private static Map<String, Object> fieldValues(Class<?> type) {
    Map<String, Object> values = new LinkedHashMap<>();
    String file = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = Objects.requireNonNull(type.getResourceAsStream(file), file)) {
      var visitor =
          new ClassVisitor(Opcodes.ASM9) {
            @Override
            public FieldVisitor visitField(
                int access, String name, String descriptor, String signature, Object value) {
              values.put(name, value);
              return null;
            }
          };
      new ClassReader(in).accept(visitor, ClassReader.SKIP_CODE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return values;
  }
}
