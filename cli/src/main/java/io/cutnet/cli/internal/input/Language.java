package io.cutnet.cli.internal.input;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The input languages, named by their extensions, in the order they are tried on unnamed text. */
public enum Language {
  LLL("a λLL term", "#"),
  LINA("a formula", "#"),
  IN("a rule file", "//"),
  LAM("an untyped term", "--");

  private final String noun;
  private final String comment;

  Language(String noun, String comment) {
    this.noun = noun;
    this.comment = comment;
  }

  static @Nullable Language ofFile(String name) {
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

  /** A line that this language's parser passes over. */
  public String comment(String text) {
    return comment + " " + text;
  }
}
