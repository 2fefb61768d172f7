package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Extremum;
import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.PrimitiveSpelling;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The functions that a formula may call: its definitions, {@code dup}, {@code drop}, primitives.
 */
final class Functions {
  /** The most nodes that inlining may add to one body. */
  static final long MAX_INLINED = 10_000_000;

  private final Source source;
  private final Map<String, Form.Definition> definitions = new HashMap<>();
  private @Nullable String defining;
  private long inlined;

  Functions(Source source) {
    this.source = source;
  }

  /** Announces that the body of a definition comes next. */
  void begin(String name) {
    defining = name;
  }

  /** Adds a definition whose body has this many nodes of its own. */
  void define(String name, List<Form.Let> parameters, Expr body, long nodes) {
    definitions.put(name, new Form.Definition(name, parameters, body, nodes + inlined));
    defining = null;
    inlined = 0;
  }

  /** Whether a name alone calls a definition, which it does if that has no parameters. */
  boolean isConstant(String name) {
    Form.Definition definition = definitions.get(name);
    return definition != null && definition.parameters().isEmpty();
  }

  /** Whether the body of a definition is being read. */
  boolean isDefining() {
    return defining != null;
  }

  /** Whether a name may be called. */
  boolean exists(String name) {
    return isDefined(name) || isStructural(name) || Primitives.find(name) != null;
  }

  private static boolean isStructural(String name) {
    return name.equals("dup") || name.equals("drop");
  }

  boolean isDefined(String name) {
    return definitions.containsKey(name);
  }

  /** The function with a name. */
  Form find(String name, int at) {
    Form.Definition definition = definitions.get(name);
    if (definition != null) {
      inlined += definition.size();
      if (inlined > MAX_INLINED) {
        throw source.error(
            SourceException.Kind.LIMIT,
            at,
            "inlining " + Lexer.quote(name) + " makes more than " + MAX_INLINED + " operations");
      }
      return definition;
    } else if (isStructural(name)) {
      return name.equals("dup") ? Form.Operator.DUP : Form.Operator.DROP;
    }
    Primitive primitive = Primitives.find(name);
    if (primitive == null) {
      throw source.error(SourceException.Kind.SYNTAX, at, unknown(name));
    }
    return new Form.Call(primitive);
  }

  private String unknown(String name) {
    if (name.equals(defining)) {
      return Lexer.quote(name) + " calls itself, but a def is inlined and cannot be recursive";
    }
    String hint = PrimitiveSpelling.hint(name, definitions.keySet());
    return "unknown function "
        + Lexer.quote(name)
        + (hint.isEmpty() ? "; a def before the formula can define it" : hint);
  }

  /** Refuses a call with the wrong number of arguments. */
  void checkArity(String name, Form function, int given, int at) {
    if (function instanceof Form.Call call && Extremum.of(call.primitive()) != null) {
      if (given == 0) {
        throw source.error(
            SourceException.Kind.TYPE, at, Lexer.quote(name) + " takes 1 or more arguments, not 0");
      }
      return;
    }
    int arity =
        function instanceof Form.Definition definition
            ? definition.parameters().size()
            : function instanceof Form.Call call ? call.primitive().arity() : 1;
    if (arity != given) {
      String count = arity + (arity == 1 ? " argument" : " arguments");
      throw source.error(
          SourceException.Kind.TYPE, at, Lexer.quote(name) + " takes " + count + ", not " + given);
    }
  }
}
