package org.unseen.cli.peer;

import java.util.List;
import org.unseen.internal.peer.Peer;

/** A way to run an exported folder. For each engine, the faster comes first. */
public enum Runner {
  JAGS(Peer.JAGS, "jags", "run.jags", List.of("jags")),
  CMDSTAN(
      Peer.STAN,
      "sh",
      "run.sh",
      List.of(
          "sh",
          "-c",
          "for d in \"${CMDSTAN:-}\" ~/.cmdstan/cmdstan-*; do [ -x \"$d/bin/stanc\" ] && exit; done; exit 1")),
  RSTAN(
      Peer.STAN,
      "Rscript",
      "run.R",
      List.of("Rscript", "-e", "stopifnot(nzchar(system.file(package = 'rstan')))"));

  private final Peer peer;
  private final String program;
  private final String script;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> probe;

  Runner(Peer peer, String program, String script, List<String> probe) {
    this.peer = peer;
    this.program = program;
    this.script = script;
    this.probe = probe;
  }

  /** The one whose script every release has written. */
  public static Runner usual(Peer peer) {
    return peer == Peer.JAGS ? JAGS : RSTAN;
  }

  public Peer peer() {
    return peer;
  }

  /** Its script in an exported folder. */
  public String script() {
    return script;
  }

  /** The command that runs an exported folder, from inside it. */
  public List<String> command() {
    return List.of(program, script);
  }

  /** A command that succeeds if it is installed. */
  List<String> probe() {
    return probe;
  }

  @Override
  public String toString() {
    return String.join(" ", command());
  }
}
