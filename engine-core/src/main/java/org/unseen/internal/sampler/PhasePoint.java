package org.unseen.internal.sampler;

import org.unseen.internal.optimise.LogDensity;

/** A point of a Hamiltonian trajectory. */
final class PhasePoint {
  final double[] position;
  final double[] gradient;
  final double[] momentum;
  final double[] velocity;
  double logDensity;

  PhasePoint(int size) {
    position = new double[size];
    gradient = new double[size];
    momentum = new double[size];
    velocity = new double[size];
  }

  void copyPosition(PhasePoint other) {
    System.arraycopy(other.position, 0, position, 0, position.length);
    System.arraycopy(other.gradient, 0, gradient, 0, position.length);
    logDensity = other.logDensity;
  }

  void copyMotion(PhasePoint other) {
    System.arraycopy(other.momentum, 0, momentum, 0, position.length);
    System.arraycopy(other.velocity, 0, velocity, 0, position.length);
  }

  double energy() {
    double kinetic = 0;
    for (int i = 0; i < momentum.length; i++) {
      kinetic += momentum[i] * velocity[i];
    }
    return 0.5 * kinetic - logDensity;
  }

  void leapfrog(LogDensity target, Metric metric, double step) {
    kick(step / 2, metric);
    for (int i = 0; i < position.length; i++) {
      position[i] += step * velocity[i];
    }
    logDensity = target.value(position, gradient);
    kick(step / 2, metric);
  }

  private void kick(double time, Metric metric) {
    for (int i = 0; i < momentum.length; i++) {
      momentum[i] += time * gradient[i];
    }
    metric.velocity(momentum, velocity);
  }
}
