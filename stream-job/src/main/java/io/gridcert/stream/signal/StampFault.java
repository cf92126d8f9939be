package io.gridcert.stream.signal;

import io.gridcert.core.api.Internal;
import java.util.Arrays;

/** Why a record's stamp cannot be right. The codes are those of rejections and of CLOCK_FAULT. */
@Internal
public enum StampFault {
  IN_FUTURE("time-in-future", "are ahead of the broker's clock"),
  TOO_OLD("time-too-old", "are before 1981, as from a clock that was never set"),
  BEHIND("time-behind", "are behind those that came before them");

  private final String code;
  private final String wording;

  StampFault(String code, String wording) {
    this.code = code;
    this.wording = wording;
  }

  public String code() {
    return code;
  }

  /** What is wrong with stamps of this code, as a predicate. */
  public static String wordingOf(String code) {
    return Arrays.stream(values())
        .filter(fault -> fault.code.equals(code))
        .map(fault -> fault.wording)
        .findFirst()
        .orElse("cannot be right");
  }
}
