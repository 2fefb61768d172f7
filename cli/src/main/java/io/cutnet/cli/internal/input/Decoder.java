package io.cutnet.cli.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Reads text as people save it. A byte-order mark or zero bytes tell UTF-16 and UTF-32. Anything
 * else is UTF-8, in which a byte that makes no sense is taken as Windows-1252.
 */
public final class Decoder extends Reader {
  private static final int BUFFER = 1 << 14;
  private static final int SNIFFED = 64;
  private static final char MARK = '\uFEFF';

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private final CharsetDecoder decoder;
  private boolean ended;
  private boolean started;

  public Decoder(InputStream in) throws IOException {
    this.in = in;
    byte[] start = in.readNBytes(SNIFFED);
    bytes.put(start).flip();
    decoder = charset(start).newDecoder();
  }

  private static Charset charset(byte[] start) {
    int first = 0;
    int[] zeros = new int[2];
    for (int i = 0; i < Math.max(4, start.length); i++) {
      int next = i < start.length ? start[i] & 0xFF : 1;
      first = i < 4 ? first << 8 | next : first;
      zeros[i % 2] += next == 0 ? 1 : 0;
    }
    if (first == 0xFFFE0000 || first == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    } else if (first >>> 16 == 0xFFFE || first >>> 16 == 0xFEFF) {
      return StandardCharsets.UTF_16;
    } else if (4 * Math.abs(zeros[0] - zeros[1]) > start.length) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
      while (!started && chars.hasRemaining()) {
        started = chars.get(chars.position()) != MARK;
        chars.position(chars.position() + (started ? 0 : 1));
      }
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void decode() throws IOException {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (result.isError() && chars.hasRemaining()) {
      if (decoder.charset().equals(StandardCharsets.UTF_8)) {
        chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
      } else {
        bytes.position(bytes.position() + result.length());
        chars.put('\uFFFD');
      }
      result = decoder.decode(bytes, chars, ended);
    }
    if (chars.flip().isEmpty() && !ended) {
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
