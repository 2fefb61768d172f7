package io.cutnet.cli.internal;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every released public class, supertype and member is still there, with the same signature. */
class ReleasedApiTest {
  /** The modifiers that a caller or a subclass depends on. */
  private static final int BINDING =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private final SortedSet<String> signatures = new TreeSet<>();

  @ParameterizedTest
  @ValueSource(strings = {"engine", "autodiff", "viz"})
  void noSignatureHasGone(String module) throws IOException, ClassNotFoundException {
    Path folder = Shell.PROJECT.resolve(module + "/src/main/java/io/cutnet/" + module);
    try (DirectoryStream<Path> sources = Files.newDirectoryStream(folder, "[A-Z]*.java")) {
      for (Path source : sources) {
        String name = source.getFileName().toString().replace(".java", "");
        collect(Class.forName("io.cutnet." + module + "." + name));
      }
    }
    Released.assertKept("api-" + module + ".txt", signatures);
  }

  private void collect(Class<?> type) {
    if (!isVisible(type.getModifiers())) {
      return;
    }
    add(type, type.toGenericString());
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> !parent.equals(Object.class))
        .forEach(parent -> add(type, "is a " + parent.getTypeName()));
    Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Arrays::stream)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .forEach(member -> add(type, signature(member)));
    Stream.of(type.getDeclaredClasses()).forEach(this::collect);
  }

  private void add(Class<?> type, String fact) {
    signatures.add((type.getName() + ": " + fact).replace(type.getPackageName() + ".", ""));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String signature(Member member) {
    String modifiers = Modifier.toString(member.getModifiers() & BINDING) + " ";
    if (member instanceof Field field) {
      return modifiers + field.getGenericType().getTypeName() + " " + field.getName();
    }
    Executable code = (Executable) member;
    Type[] thrown = code.getGenericExceptionTypes();
    return modifiers
        + (code instanceof Method method ? method.getGenericReturnType().getTypeName() + " " : "")
        + (code.getName() + "(" + names(code.getGenericParameterTypes()))
        + (code.isVarArgs() ? "...)" : ")")
        + (thrown.length == 0 ? "" : " throws " + names(thrown));
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
