package org.unseen.internal.peer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.unseen.Link;
import org.unseen.internal.prior.Prior;

/**
 * Puts a model's code together from resources, which may hold these lines:
 *
 * <ul>
 *   <li>{@code @if FLAG}, {@code @else} and {@code @end}, which nest;
 *   <li>{@code @include FILE WORD}, which takes a file of the owner's package, or else of this one,
 *       with WORD for each {@code PART}, also in the names of flags.
 * </ul>
 *
 * Any other {@code @NAME} stands for text that was given to {@link #with}.
 */
public final class Template {
  private final Class<?> owner;
  private final String name;
  private final Set<String> flags = new HashSet<>();
  private final Map<String, String> texts = new LinkedHashMap<>();

  /** The resource {@code name.jags} or {@code name.stan} beside the owner's class. */
  public Template(Class<?> owner, String name) {
    this.owner = owner;
    this.name = name;
  }

  public Template flag(String flag, boolean on) {
    if (on) {
      flags.add(flag);
    }
    return this;
  }

  /** Sets the flag {@code probit}, {@code @LINK} for JAGS and {@code @INVERSE} for Stan. */
  public Template link(Link link) {
    return flag("probit", link == Link.PROBIT)
        .with("LINK", link.name().toLowerCase(Locale.ROOT))
        .with("INVERSE", link == Link.PROBIT ? "Phi" : "inv_logit");
  }

  public Template with(String placeholder, String text) {
    texts.put("@" + placeholder, text);
    return this;
  }

  /**
   * A positive parameter's distribution, whose two arguments the data hold.
   *
   * @param arguments where they are, with {@code #} for the 1 or 2
   */
  public static String positive(Peer peer, Prior prior, String arguments) {
    String first = arguments.replace('#', '1');
    String second = arguments.replace('#', '2');
    if (prior.shape() == Prior.Shape.GAMMA) {
      return (peer == Peer.JAGS ? "dgamma(" : "gamma(") + first + ", " + second + ")";
    }
    return peer == Peer.JAGS
        ? "dnorm(0, 1 / " + second + "^2) T(0, )"
        : "normal(0, " + second + ")";
  }

  public String code(Peer peer) {
    String code = expand(read(owner, name + "." + peer.word()));
    for (Map.Entry<String, String> entry : texts.entrySet()) {
      code = code.replace(entry.getKey(), entry.getValue());
    }
    return code;
  }

  private String expand(String source) {
    StringBuilder code = new StringBuilder();
    List<Boolean> open = new ArrayList<>();
    for (String line : source.lines().toList()) {
      String[] words = line.strip().split(" ", -1);
      switch (words[0]) {
        case "@if" -> open.add(flags.contains(words[1]));
        case "@else" -> open.add(!open.remove(open.size() - 1));
        case "@end" -> open.remove(open.size() - 1);
        default -> {
          if (!open.contains(false)) {
            code.append(words[0].equals("@include") ? included(words) : line + "\n");
          }
        }
      }
    }
    return code.toString();
  }

  private String included(String[] words) {
    Class<?> home = owner.getResource(words[1]) != null ? owner : Template.class;
    return expand(read(home, words[1]).replace("PART", words[words.length - 1]));
  }

  /** A text resource beside a class. */
  public static String read(Class<?> owner, String file) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(file), file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
