package io.gridcert.grid.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Maps a range of values onto a range of pixels, and finds round ticks within it. */
record ChartAxis(double low, double high, double lowPx, double highPx) {
  private static final double PADDING = 0.04;
  private static final double PX_PER_TICK = 65;

  /** An axis with a little room around the data, even if that is one value or none. */
  static ChartAxis around(double least, double most, double lowPx, double highPx) {
    if (!(least <= most)) {
      return new ChartAxis(0, 1, lowPx, highPx);
    }
    double size = Math.max(Math.abs(least), Math.abs(most));
    boolean flat = most - least <= 1e-9 * size || size < 1e-12;
    double room = flat ? Math.max(0.01 * size, 1e-3) : PADDING * (most - least);
    return new ChartAxis(least - room, most + room, lowPx, highPx);
  }

  double toPx(double value) {
    return lowPx + (value - low) / (high - low) * (highPx - lowPx);
  }

  double unitsPerPx() {
    return (high - low) / Math.abs(highPx - lowPx);
  }

  /** The axis with the same centre at another scale. */
  ChartAxis scaledTo(double unitsPerPx) {
    double half = unitsPerPx * Math.abs(highPx - lowPx) / 2;
    return new ChartAxis((low + high) / 2 - half, (low + high) / 2 + half, lowPx, highPx);
  }

  /** The multiples of 1, 2 or 5 times a power of ten, as exact decimals. */
  List<BigDecimal> ticks() {
    double wanted = PX_PER_TICK * unitsPerPx();
    List<BigDecimal> ticks = new ArrayList<>();
    if (!(wanted > 0 && Double.isFinite(wanted))) {
      return ticks;
    }
    int exponent = (int) Math.floor(Math.log10(wanted));
    double mantissa = wanted / Math.pow(10, exponent);
    int digit = mantissa < 1.5 ? 1 : mantissa < 3.3 ? 2 : mantissa < 7.5 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).stripTrailingZeros();
    long first = (long) Math.ceil(low / step.doubleValue() - 1e-9);
    long count = (long) Math.floor(high / step.doubleValue() + 1e-9) - first + 1;
    for (long i = 0; i < count; i++) {
      ticks.add(step.multiply(BigDecimal.valueOf(first + i)));
    }
    return ticks;
  }
}
