package org.dsm.monotone.data;

import java.nio.ByteOrder;

/** How a binary file stores a number. */
record BinaryNumber(Kind kind, int bits, ByteOrder order) {
  /** What the bits mean. */
  enum Kind {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  /** Writers disagree on the order of the bytes of other sizes, such as 24 bits. */
  boolean isSupported() {
    int fewest = kind == Kind.FLOAT ? Short.SIZE : 1;
    return (bits >= fewest && bits <= Short.SIZE) || bits == Integer.SIZE || bits == Long.SIZE;
  }

  /** Returns the bits at a position. Numbers that do not fill bytes are packed from the top. */
  long bitsAt(byte[] bytes, long firstBit) {
    long pattern = 0;
    if (bits % Byte.SIZE == 0) {
      int start = (int) (firstBit / Byte.SIZE);
      int length = bits / Byte.SIZE;
      boolean highFirst = order.equals(ByteOrder.BIG_ENDIAN);
      for (int i = 0; i < length; i++) {
        pattern = (pattern << Byte.SIZE) | (bytes[start + (highFirst ? i : length - 1 - i)] & 0xFF);
      }
      return pattern;
    }
    for (long bit = firstBit; bit < firstBit + bits; bit++) {
      pattern = (pattern << 1) | ((bytes[(int) (bit / Byte.SIZE)] >> (7 - bit % Byte.SIZE)) & 1);
    }
    return pattern;
  }

  /** Returns the number in the lowest bits of a pattern. */
  double value(long pattern) {
    int spare = Long.SIZE - bits;
    long unsigned = (pattern << spare) >>> spare;
    return switch (kind) {
      case UNSIGNED ->
          unsigned < 0 ? 2.0 * (double) ((unsigned >>> 1) | (unsigned & 1)) : (double) unsigned;
      case SIGNED -> (double) ((pattern << spare) >> spare);
      case FLOAT ->
          switch (bits) {
            case Short.SIZE -> half((int) unsigned);
            case Float.SIZE -> Float.intBitsToFloat((int) unsigned);
            default -> Double.longBitsToDouble(unsigned);
          };
    };
  }

  /** IEEE 754 binary16, which Java reads itself only from release 20. */
  private static double half(int pattern) {
    int exponent = (pattern >> 10) & 0x1F;
    int fraction = pattern & 0x3FF;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return (pattern & 0x8000) == 0 ? size : -size;
  }

  /** Returns words such as "12-bit" or "32-bit floating-point". */
  String description() {
    return bits
        + switch (kind) {
          case UNSIGNED -> "-bit";
          case SIGNED -> "-bit signed";
          case FLOAT -> "-bit floating-point";
        };
  }
}
