package io.cutnet.cli.internal.input;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The input languages, named by their extensions, in the order they are tried on unnamed text. */
public enum Language {
  LLL("a λLL term", "#"),
  LINA("a formula", "#"),
  IN("a rule file", "//"),
  LAM("an untyped term", "--"),
  REC("a rewriting system", "#");

  private final String noun;
  private final String comment;

  Language(String noun, String comment) {
    this.noun = noun;
    this.comment = comment;
  }

  public static @Nullable Language ofFile(String name) {
    for (Language language : values()) {
      if (name.toUpperCase(Locale.ROOT).endsWith("." + language.name())) {
        return language;
      }
    }
    return null;
  }

  public String noun() {
    return noun;
  }

  /** Whether its programs compute with reals, and so have inputs and flops. */
  public boolean isTyped() {
    return this == LLL || this == LINA;
  }

  /** Whether a text has a symbol that this language uses and a formula does not. */
  boolean hasSignIn(String text) {
    String signs =
        switch (this) {
          case LLL ->
              "[\\\\λ$§&⟨⊸⊤∔\u0307]|!(?!=)|[+*]\\.(?!\\d)|-o\\s|->|(^|[(,=;-]|\\b(in|then|else))\\s*<";
          case LINA -> null;
          case IN -> "><|~(?s:.*);|\\b(use|const)\\s";
          case LAM -> "[\\\\λ]";
          case REC -> "REC-SPEC";
        };
    return signs != null && Pattern.compile(signs).matcher(text).find();
  }

  /** A line that this language's parser passes over. */
  public String comment(String text) {
    return comment + " " + text;
  }
}
