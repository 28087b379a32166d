package org.unseen.internal.math;

/**
 * The constants that the portable functions share with their vector twins. Each polynomial
 * interpolates its function at Chebyshev nodes.
 */
public final class Coefficients {
  /** Adding this rounds a double to a whole number, which is then in the low bits of the sum. */
  public static final double ROUNDER = 0x1.8p52;

  public static final double LOG2_E = 1.4426950408889634;

  /** The first 32 bits of log 2, whose product with any exponent is exact. */
  public static final double LN2_HIGH = 0x1.62e42feep-1;

  public static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Within this distance of 0, exp(x) is a normal number. */
  public static final double EXP_RANGE = 708;

  /** Above this, e^x + 1 rounds to e^x. */
  public static final double SATURATION = 38;

  /** The largest double below 1. */
  public static final double ALMOST_ONE = 1 - 0x1p-53;

  public static final long ONE_BITS = 0x3ff0000000000000L;
  public static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  public static final long FRACTION_MASK = 0x000fffffffffffffL;

  public static final double INVERSE_SQRT_TWO_PI = 0.3989422804014327;

  // exp(r) = 1 + r + EXP2 r^2 + ... + EXP11 r^11, for |r| <= log(2) / 2.
  public static final double EXP2 = 0.5000000000000001;
  public static final double EXP3 = 0.16666666666666669;
  public static final double EXP4 = 0.041666666666624136;
  public static final double EXP5 = 0.008333333333330063;
  public static final double EXP6 = 0.001388888891720967;
  public static final double EXP7 = 0.00019841269863050506;
  public static final double EXP8 = 2.4801521302241082e-05;
  public static final double EXP9 = 2.7557268464831627e-06;
  public static final double EXP10 = 2.7620085455018414e-07;
  public static final double EXP11 = 2.510038319586702e-08;

  // log((1 + s) / (1 - s)) = 2 s + s (LOG1 s^2 + ... + LOG7 s^14), for |s| <= 0.1716.
  public static final double LOG1 = 0.666666666666667;
  public static final double LOG2 = 0.39999999999899455;
  public static final double LOG3 = 0.2857142862599856;
  public static final double LOG4 = 0.2222221113102852;
  public static final double LOG5 = 0.1818288939967772;
  public static final double LOG6 = 0.15331712479381301;
  public static final double LOG7 = 0.14616562422104645;

  // (x + 4) exp(x^2 / 2) Phi(-x) = TAIL0 + TAIL1 t + ..., for t = (x - 4) / (x + 4) and x >= 0.
  public static final double TAIL0 = 0.7552851304157514;
  public static final double TAIL1 = -0.6078966419718921;
  public static final double TAIL2 = 0.3871374007422269;
  public static final double TAIL3 = -0.18652185795965176;
  public static final double TAIL4 = 0.06039657489034808;
  public static final double TAIL5 = -0.007540188966996623;
  public static final double TAIL6 = -0.0034796923564507777;
  public static final double TAIL7 = 0.0016308184627789688;
  public static final double TAIL8 = 0.00013334420755153713;
  public static final double TAIL9 = -0.00023109498674854848;
  public static final double TAIL10 = -1.9076685133202144e-06;
  public static final double TAIL11 = 3.514498813160344e-05;
  public static final double TAIL12 = 7.145802592193101e-07;
  public static final double TAIL13 = -5.921289422115028e-06;
  public static final double TAIL14 = -6.249141680900659e-07;
  public static final double TAIL15 = 1.0242368988565404e-06;
  public static final double TAIL16 = 2.6468456126470355e-07;
  public static final double TAIL17 = -1.5916439391794904e-07;
  public static final double TAIL18 = -7.874694430470838e-08;
  public static final double TAIL19 = 1.7419125179458917e-08;
  public static final double TAIL20 = 1.6051942514282524e-08;
  public static final double TAIL21 = -4.177483852433449e-10;
  public static final double TAIL22 = -1.6858481937278877e-09;
  public static final double TAIL23 = -1.4936479509954992e-10;

  private Coefficients() {}
}
