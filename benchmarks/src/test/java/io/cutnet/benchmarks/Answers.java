package io.cutnet.benchmarks;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** What the standard programs print, worked out in plain Java. */
final class Answers {
  static final long PRIME = 1_000_000_007;

  private Answers() {}

  private static LongStream lehmer(long seed, int count) {
    return LongStream.iterate(seed, x -> x * 48_271 % PRIME).skip(1).limit(count);
  }

  private static LongStream numbers(long seed, int count) {
    return lehmer(seed, count).map(x -> x % 1_000_000);
  }

  private static long digest(LongStream numbers) {
    return numbers.reduce(0, (hash, x) -> (hash * 31 + x) % PRIME);
  }

  static long sorted(int size) {
    return digest(numbers(1, size).sorted());
  }

  static long takeuchi(long x, long y, long z) {
    return y < x
        ? takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y))
        : z;
  }

  static long lists(int size) {
    long total = 0;
    for (long k = 1; k <= size; k++) {
      for (long i = 1; i <= 1000; i++) {
        total += i * i * ((i - 1 + k) % 1000 + 1);
      }
    }
    return total % PRIME;
  }

  static long searchTree(int size) {
    Set<Long> removed = numbers(2, size / 2).boxed().collect(Collectors.toSet());
    return digest(numbers(1, size).filter(x -> !removed.contains(x)).distinct().sorted());
  }

  static long equalPairs(int size) {
    Map<Long, Integer> seen = new HashMap<>();
    long pairs = 0;
    for (long x : numbers(1, size).toArray()) {
      pairs += seen.merge(x % 100_000, 1, Integer::sum) - 1;
    }
    return pairs;
  }

  static long closures(int size) {
    LongStream.Builder images = LongStream.builder();
    for (long k = 1; k <= size; k++) {
      for (long x = 1; x <= 500; x++) {
        long y = x;
        for (int b = 1; b <= 6; b++) {
          y = (k * y + b) % 10_007;
        }
        images.add(y);
      }
    }
    return digest(images.build());
  }

  static long rotatedLeaves(int rounds) {
    return digest(LongStream.range(0, 4096).map(i -> (i + 1024L * rounds) % 4096));
  }

  static long words(int texts) {
    String alphabet = "#\n\n\n\t\t    ..0123abcdefghijklmnop";
    long words = 0;
    for (int seed = 1; seed <= texts; seed++) {
      StringBuilder text = new StringBuilder();
      lehmer(seed, 1000).forEach(x -> text.append(alphabet.charAt((int) (x % 32))));
      String code = text.toString().replaceAll("#.*", "");
      words += Arrays.stream(code.split("\\s+", -1)).filter(word -> !word.isEmpty()).count();
    }
    return words;
  }

  static String machine(int runs) {
    long modulus = 65_521;
    long a = 1;
    long b = 1;
    for (int n = runs; n > 0; n--) {
      Deque<Long> stack = new ArrayDeque<>();
      b = (b + n) % modulus;
      for (int i = 0; i < 200; i++) {
        int opcode = (77 * i + 13) % 200;
        int k = opcode % 20 + 1;
        long oldA = a;
        switch (opcode / 20) {
          case 0 -> a += k;
          case 1 -> a *= k + 1;
          case 2 -> b += k * a;
          case 3 -> {
            a = b;
            b = oldA + k;
          }
          case 4 -> stack.push(a + k);
          case 5 -> a += k + (stack.isEmpty() ? 0 : stack.pop());
          case 6 -> a += b / k;
          case 7 -> b = b * b + k;
          case 8 -> {
            if (a > b + k) {
              a = b;
              b = oldA;
            }
          }
          default -> i += a % (k + 1) == 0 ? 1 : 0;
        }
        a %= modulus;
        b %= modulus;
      }
    }
    return "(" + a + "," + b + ")";
  }

  static long hamming(int size) {
    TreeSet<Long> next = new TreeSet<>(List.of(1L));
    long sum = 0;
    for (int n = 1; n <= 3000 + size; n++) {
      long least = next.pollFirst();
      next.addAll(List.of(2 * least, 3 * least, 5 * least));
      sum += n > 3000 ? least : 0;
    }
    return sum % PRIME;
  }

  /** The fourth derivative at x is 4! times the coefficient of h⁴ in the polynomial of x + h. */
  static long derivative(int size) {
    long sum = 0;
    for (long x = 1; x <= size; x++) {
      long[] coefficients = {1, 0, 0, 0, 0};
      for (int c = 1; c <= 10; c++) {
        for (int i = 4; i >= 0; i--) {
          coefficients[i] = coefficients[i] * (x + c) + (i == 0 ? 0 : coefficients[i - 1]);
        }
      }
      sum += 24 * coefficients[4];
    }
    return sum % 1_000_003;
  }
}
