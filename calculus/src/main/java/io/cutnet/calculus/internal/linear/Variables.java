package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a program as it is elaborated. Each binder gets a name of its own, and each
 * tangent variable must be used exactly once.
 */
final class Variables {
  /** A name that is given to no binder. */
  static final String UNUSED = "_";

  /** What a name in the source stands for. */
  static final class Binding {
    final Form.Variable variable;
    final Type type;
    private final String written;
    private final int offset;
    private boolean used;

    private Binding(Form.Variable variable, Type type, String written, int offset) {
      this.variable = variable;
      this.type = type;
      this.written = written;
      this.offset = offset;
    }
  }

  private final Source source;
  private final Names names = new Names();
  private final Map<String, Type> tupleTypes = new HashMap<>();
  private final Map<String, Binding> inputs = new LinkedHashMap<>();

  Variables(LinearProgram program) {
    source = program.source();
    // In λLL, functions and variables share their names.
    for (String primitive : Primitives.NAMES) {
      names.reserve(primitive);
    }
    names.reserve(UNUSED);
    declare(program.primals());
    declare(program.tangents());
  }

  private void declare(List<LinearProgram.Input> declared) {
    for (LinearProgram.Input input : declared) {
      names.reserve(input.name());
      Form.Variable variable = typed(input.name(), input.type());
      inputs.put(input.name(), new Binding(variable, input.type(), input.name(), input.offset()));
    }
  }

  Map<String, Type> tupleTypes() {
    return tupleTypes;
  }

  /** A new variable, named after a pattern if that is a name. */
  Form.Variable fresh(@Nullable Pattern pattern, boolean tangent, Type type) {
    String hint = pattern instanceof Pattern.Binder binder ? binder.name() : tangent ? "~t1" : "v1";
    return typed(names.fresh(hint), type);
  }

  private Form.Variable typed(String name, Type type) {
    if (!type.equals(Type.REAL)) {
      tupleTypes.put(name, type);
    }
    return new Form.Variable(name);
  }

  /** Makes a name of the source stand for a variable, and lists it in {@code made}. */
  void bind(
      Scope<Binding> scope,
      Pattern.Binder binder,
      Form.Variable variable,
      Type type,
      List<Binding> made) {
    Binding binding = new Binding(variable, type, binder.name(), binder.offset());
    scope.bind(binder.name(), binding);
    if (variable.tangent()) {
      made.add(binding);
    }
  }

  /** What an occurrence stands for. */
  Binding use(Scope<Binding> scope, Expr occurrence) {
    String name = occurrence.name();
    Binding local = scope.lookup(name);
    Binding binding = local != null ? local : inputs.get(name);
    if (binding == null) {
      List<String> known = new ArrayList<>(scope.names());
      known.addAll(inputs.keySet());
      throw error(
          occurrence.offset(),
          Lexer.quote(name)
              + " is neither bound nor a declared input"
              + Spelling.hint(name, known));
    }
    if (binding.used && binding.variable.tangent()) {
      throw error(
          occurrence.offset(),
          "the tangent variable "
              + Lexer.quote(name)
              + " is used twice; copy it first, as in: let ~(~a, ~b) = dup("
              + name
              + ") in ...");
    }
    binding.used = true;
    return binding;
  }

  void requireInputsUsed() {
    requireUsed(inputs.values());
  }

  /** Refuses a tangent variable that goes out of scope unused. */
  void requireUsed(Collection<Binding> bindings) {
    for (Binding binding : bindings) {
      if (!binding.used && binding.variable.tangent()) {
        throw error(
            binding.offset,
            "the tangent variable "
                + Lexer.quote(binding.written)
                + " is never used; discard it, as in: let ~() = drop("
                + binding.written
                + ") in ...");
      }
    }
  }

  private SourceException error(int at, String message) {
    return source.error(SourceException.Kind.TYPE, at, message);
  }
}
