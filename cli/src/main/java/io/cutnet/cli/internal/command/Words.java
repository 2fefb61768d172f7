package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.source.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. A constant {@code BACKPROP_FACTORED} is "backprop-factored". */
public final class Words {
  private Words() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> List<String> all(Class<E> type) {
    List<String> words = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      words.add(of(constant));
    }
    return words;
  }

  /** Reads a constant, and suggests one for a misspelt word. */
  public static final class Choice<E extends Enum<E>> implements ITypeConverter<E> {
    private final Class<E> type;

    public Choice(Class<E> type) {
      this.type = type;
    }

    @Override
    public E convert(String word) {
      int index = all(type).indexOf(word.toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw new TypeConversionException(unknown(word, all(type)));
      }
      return type.getEnumConstants()[index];
    }
  }

  static String unknown(String word, List<String> known) {
    return "'" + word + "' is none of " + String.join(", ", known) + Spelling.hint(word, known);
  }

  /** Reads a count from 0, written as {@code 1000000}, {@code 1,000,000} or {@code 1e6}. */
  static class Count implements ITypeConverter<Long> {
    private final long least;

    Count() {
      this(0);
    }

    Count(long least) {
      this.least = least;
    }

    @Override
    public Long convert(String text) {
      try {
        boolean grouped = text.contains(",") && text.matches("\\d{1,3}(,\\d{3})+");
        String digits = (grouped ? text.replace(",", "") : text).replace("_", "");
        long count = new BigDecimal(digits).longValueExact();
        if (count < least) {
          throw new TypeConversionException("'" + text + "' is less than " + least);
        }
        return count;
      } catch (NumberFormatException | ArithmeticException e) {
        throw new TypeConversionException(
            "'" + text + "' is not a whole number of up to 18 digits");
      }
    }
  }

  /** Reads a count from 1. */
  static final class Positive extends Count {
    Positive() {
      super(1);
    }
  }

  /** Reads a number of threads. */
  static final class Threads implements ITypeConverter<Integer> {
    private static final int MOST = 256;

    @Override
    public Integer convert(String text) {
      long count = new Positive().convert(text);
      if (count > MOST) {
        throw new TypeConversionException("there can be " + MOST + " threads at most");
      }
      return (int) count;
    }
  }
}
