package org.unseen.benchmarks;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.unseen.Version;

/** The hardware and the JDKs at hand. */
final class Machine {
  private static final Path PROCESSORS = Path.of("/proc/cpuinfo");
  private static final List<String> JDKS = List.of("17", "25");

  private Machine() {}

  /** A JDK with the flags that hold it to one instruction set. */
  record Platform(String name, Path javaHome, List<String> flags, boolean avx512) {}

  /** The sentence that goes under each section's figures. */
  static String description() throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
    return "Measured on "
        + LocalDate.now(ZoneOffset.UTC)
        + " with unseen "
        + Version.current()
        + " and JDK "
        + System.getProperty("java.version")
        + ": "
        + processor()
        + ", "
        + cores
        + (cores == 1 ? " logical core, " : " logical cores, ")
        + System.getProperty("os.name")
        + (load > cores + 1 ? ". Other work shared the machine, so these figures are rough." : ".");
  }

  /** Its name, which a virtual machine may cut short, so its family too, and its widest vectors. */
  static String processor() throws IOException {
    String family = field(PROCESSORS, "cpu family", "");
    String bytes =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
            .getVMOption("MaxVectorSize")
            .getValue();
    return field(PROCESSORS, "model name", System.getProperty("os.arch"))
        + (family.isEmpty()
            ? ""
            : " (family " + family + ", model " + field(PROCESSORS, "model\t", "") + ")")
        + " with "
        + Byte.SIZE * Integer.parseInt(bytes)
        + "-bit vectors";
  }

  /** AVX-512 and AVX2 on JDK 17 and 25, or as many of those as this machine has. */
  static List<Platform> platforms() throws IOException {
    List<String> features = List.of(field(PROCESSORS, "flags", "").split(" "));
    List<Platform> platforms = new ArrayList<>();
    for (Map.Entry<String, Path> jdk : jdks().entrySet()) {
      String on = " on JDK " + jdk.getKey();
      if (features.contains("avx512dq")) {
        platforms.add(new Platform("AVX-512" + on, jdk.getValue(), List.of("-XX:UseAVX=3"), true));
      }
      platforms.add(
          features.contains("avx2")
              ? new Platform("AVX2" + on, jdk.getValue(), List.of("-XX:UseAVX=2"), false)
              : new Platform("Native vectors" + on, jdk.getValue(), List.of(), false));
    }
    return platforms;
  }

  /** The running JDK, and the other versions of interest that are installed beside it. */
  private static Map<String, Path> jdks() throws IOException {
    Path running = Path.of(System.getProperty("java.home"));
    Map<String, Path> homes = new TreeMap<>(Map.of(System.getProperty("java.version"), running));
    List<String> wanted = new ArrayList<>(JDKS);
    wanted.remove(String.valueOf(Runtime.version().feature()));
    try (Stream<Path> neighbours = Files.list(running.resolve(".."))) {
      for (Path home : neighbours.sorted().toList()) {
        String version = field(home.resolve("release"), "JAVA_VERSION=", "");
        if (wanted.remove(version.split("\\.", -1)[0])) {
          homes.put(version, home);
        }
      }
    }
    return homes;
  }

  private static String field(Path file, String key, String otherwise) throws IOException {
    if (!Files.isReadable(file)) {
      return otherwise;
    }
    return Files.readAllLines(file).stream()
        .filter(line -> line.startsWith(key))
        .map(line -> line.substring(key.length()).replaceAll("[:\"]", "").strip())
        .findFirst()
        .orElse(otherwise);
  }
}
