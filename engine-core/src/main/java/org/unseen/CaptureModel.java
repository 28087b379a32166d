package org.unseen;

/** How the chance of capture varies in a closed population. */
public enum CaptureModel {
  /** It is constant. */
  M0,
  /** It varies by occasion. */
  MT,
  /** It changes after the first capture. */
  MB,
  /** It varies among animals. */
  MH
}
