package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Worker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Loads the classes of one rule set, and is unloaded with them. A class that was only promised is
 * generated when the JVM first runs a call to it, so code that is never reached costs nothing, and
 * yet all calls are static. The JVM holds this object's lock meanwhile; all compiling is under it.
 */
final class Linker extends ClassLoader implements IntFunction<Object> {
  static final String PACKAGE = "compiled/";

  private final Map<String, Supplier<byte[]>> promised = new HashMap<>();
  private final List<Object> constants = new ArrayList<>();
  private int classes;

  Linker() {
    super(Worker.class.getClassLoader());
    Worker.class.getModule().addExports(Worker.class.getPackageName(), getUnnamedModule());
  }

  /** A new internal name. It spells the hint, for the sake of profiles. */
  String newName(String hint) {
    StringBuilder name = new StringBuilder(PACKAGE);
    for (int i = 0; i < Math.min(hint.length(), 48); i++) {
      char letter = hint.charAt(i);
      name.append(Character.isLetterOrDigit(letter) ? letter : '_');
    }
    return name.append('$').append(classes++).toString();
  }

  /** How many names were given out. */
  int classes() {
    return classes;
  }

  void promise(String name, Supplier<byte[]> generator) {
    promised.put(name.replace('/', '.'), generator);
  }

  /** Spares the parent a search for each generated class. */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    Supplier<byte[]> generator = promised.get(name);
    if (loaded != null) {
      return loaded;
    }
    return generator == null ? getParent().loadClass(name) : define(generator.get());
  }

  Class<?> define(byte[] bytes) {
    return defineClass(null, bytes, 0, bytes.length);
  }

  /** Loads a class now, and makes an instance. */
  Object instantiate(byte[] bytes) {
    try {
      return define(bytes).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the compiled rules do not load", e);
    }
  }

  /** Keeps an object for a class to fetch by {@link #apply} when it is initialised. */
  int keep(Object constant) {
    constants.add(constant);
    return constants.size() - 1;
  }

  @Override
  public synchronized Object apply(int constant) {
    return constants.get(constant);
  }
}
