package io.gridcert.core.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.model.Linearisation;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;

/** Transfer functions at one value of s. It shares nothing with the blocks that models use. */
record Laplace(Complex s) {
  private static final double[] RAD_PER_S = {0.03, 0.4, 2, 7, 30};

  /** Holds a model's response to its block diagram's, to 1e-7 of its size. */
  static void assertSame(Function<Laplace, Complex> model, Function<Laplace, Complex> diagram) {
    for (double radPerS : RAD_PER_S) {
      var at = new Laplace(new Complex(0, radPerS));
      Complex found = model.apply(at);
      Complex wanted = diagram.apply(at);
      assertThat(found.minus(wanted).magnitude())
          .as("at %s rad/s, %s against %s", radPerS, found, wanted)
          .isLessThan(1e-7 * wanted.magnitude() + 1e-11);
    }
  }

  static Complex real(double value) {
    return new Complex(value, 0);
  }

  static Complex product(double gain, Complex... factors) {
    Complex all = real(gain);
    for (Complex factor : factors) {
      all = all.times(factor);
    }
    return all;
  }

  /** With negative feedback. */
  static Complex closed(Complex forward, Complex back) {
    return forward.over(Complex.ONE.plus(forward.times(back)));
  }

  Complex lag(double t) {
    return leadLag(0, t);
  }

  Complex leadLag(double lead, double lag) {
    return Complex.ONE.plus(s.times(lead)).over(Complex.ONE.plus(s.times(lag)));
  }

  Complex washout(double gain, double lag) {
    return product(gain, s, lag(lag));
  }

  Complex pi(double kp, double ki) {
    return real(kp).plus(real(ki).over(s));
  }

  /** An entry of C·(sI − A)⁻¹·B + D, for s = jω: (jω − A)⁻¹ = −(jω + A)·(ω² + A²)⁻¹. */
  Complex response(Linearisation l, int output, int input) {
    Complex direct = real(l.d().get(output, input));
    if (l.states() == 0) {
      return direct;
    }
    SimpleMatrix a = SimpleMatrix.wrap(l.a());
    SimpleMatrix x =
        a.mult(a)
            .plus(SimpleMatrix.identity(l.states()).scale(s.im() * s.im()))
            .solve(SimpleMatrix.wrap(l.b()).getColumn(input));
    SimpleMatrix c = SimpleMatrix.wrap(l.c()).getRow(output);
    return direct.minus(new Complex(c.dot(a.mult(x)), s.im() * c.dot(x)));
  }
}
