package io.cutnet.engine.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * The text of a random rule file, wired with no regard for sense. It has function values, wildcards
 * and agents without direction, and nearly every pair of its agents has a rule.
 */
final class RandomRuleFile {
  private record Symbol(String name, int arity) {}

  private static final Symbol NUMBER = new Symbol("int", 0);
  private static final Symbol PAIR = new Symbol("Tuple2", 2);
  private static final List<Symbol> BUILT_IN =
      List.of(PAIR, new Symbol("Dup", 2), new Symbol("Eraser", 0));

  private final Random random;
  private final List<Symbol> own = new ArrayList<>();
  private final List<Symbol> all = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int rules;
  private int names;

  /** A file with so many agents of its own, and so about half their square in rules. */
  RandomRuleFile(long seed, int agents) {
    random = new Random(seed);
    for (int i = 0; i < agents; i++) {
      int arity = random.nextInt(40) == 0 ? 26 : random.nextInt(4);
      own.add(new Symbol((i % 2 == 0 ? "F" : "g") + i, arity));
    }
    all.addAll(own);
    all.addAll(BUILT_IN);
    all.add(NUMBER);
    List<Symbol> values = new ArrayList<>();
    for (Symbol symbol : own) {
      if (symbol.arity() > 0 && symbol.arity() < 3 && values.size() < 2) {
        values.add(new Symbol("%" + symbol.name(), 0));
      }
    }
    all.addAll(values);
    for (int i = 0; i < own.size(); i++) {
      // An agent that meets itself has no direction.
      annihilate(own.get(i));
      for (int k = i + 1; k < own.size(); k++) {
        rule(own.get(i), own.get(k));
      }
      if (random.nextBoolean()) {
        rule(own.get(i), NUMBER);
      }
      wildcard(own.get(i));
    }
    rule(PAIR, NUMBER);
    for (int i = 0; i < 12; i++) {
      text.append(i == 0 ? "" : ", ");
      text.append(connections(new ArrayList<>(List.of("r" + i)), 30, false));
    }
    text.append(";\n");
  }

  String text() {
    return text.toString();
  }

  int rules() {
    return rules;
  }

  private String pattern(Symbol symbol, List<String> ends) {
    if (symbol.equals(NUMBER)) {
      return "(int n)";
    }
    List<String> ports = new ArrayList<>();
    for (int i = 0; i < symbol.arity(); i++) {
      ports.add("p" + names++);
    }
    ends.addAll(ports);
    return term(symbol, ports);
  }

  private static String term(Symbol symbol, List<String> ports) {
    boolean bare = symbol.name().startsWith("%");
    return symbol.name() + (bare ? "" : "(" + String.join(", ", ports) + ")");
  }

  private void annihilate(Symbol symbol) {
    List<String> ends = new ArrayList<>();
    text.append(pattern(symbol, ends)).append(" >< ").append(pattern(symbol, ends)).append(" =>");
    for (int i = 0; i < symbol.arity(); i++) {
      text.append(i == 0 ? " " : ", ").append(ends.get(i) + " ~ " + ends.get(symbol.arity() + i));
    }
    text.append(";\n");
    rules++;
  }

  private void rule(Symbol left, Symbol right) {
    List<String> ends = new ArrayList<>();
    text.append(pattern(left, ends)).append(" >< ").append(pattern(right, ends));
    boolean number = right.equals(NUMBER);
    int guards = number ? random.nextInt(3) : 0;
    for (int i = guards; i > 0; i--) {
      text.append(" | n % 3 == ").append(i).append(" => ");
      text.append(connections(new ArrayList<>(ends), random.nextInt(4), true));
    }
    text.append(guards > 0 ? " | _ => " : " => ");
    text.append(connections(ends, random.nextInt(60) == 0 ? 8 : random.nextInt(3), number));
    text.append(";\n");
    rules++;
  }

  private void wildcard(Symbol symbol) {
    List<String> ends = new ArrayList<>();
    text.append(pattern(symbol, ends)).append(" >< other => ");
    ends.add("other");
    text.append(connections(ends, random.nextInt(2), false)).append(";\n");
    rules++;
  }

  /** Adds nodes, and joins all their ports and these ends in pairs. */
  private String connections(List<String> ends, int nodes, boolean hasNumber) {
    List<String> connections = new ArrayList<>();
    for (int i = 0; i < nodes || ends.size() % 2 == 1; i++) {
      Symbol symbol = i < nodes ? all.get(random.nextInt(all.size())) : BUILT_IN.get(2);
      if (symbol.equals(NUMBER)) {
        ends.add(hasNumber ? "(n * 3037000499 + 7)" : String.valueOf(random.nextInt(9)));
      } else {
        List<String> ports = new ArrayList<>();
        for (int k = 0; k < symbol.arity(); k++) {
          ports.add("w" + names++);
        }
        ends.addAll(ports);
        ends.add(term(symbol, ports));
      }
    }
    Collections.shuffle(ends, random);
    for (int i = 0; i < ends.size(); i += 2) {
      connections.add(ends.get(i) + " ~ " + ends.get(i + 1));
    }
    // A guard needs something after it.
    return connections.isEmpty() ? "Eraser ~ Eraser" : String.join(", ", connections);
  }
}
