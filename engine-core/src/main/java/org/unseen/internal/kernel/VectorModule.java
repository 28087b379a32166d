package org.unseen.internal.kernel;

/** Finds the JDK's incubating vector module. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final String LOADER_PACKAGE = "jdk.internal.module";

  private VectorModule() {}

  /**
   * Whether the module can almost surely be had, without the cost of loading it: this is a whole
   * JDK, or the module is there already, on a kind of processor that has vectors.
   */
  static boolean looksUsable() {
    ModuleLayer boot = ModuleLayer.boot();
    boolean loadable =
        Object.class.getModule().isExported(LOADER_PACKAGE, VectorModule.class.getModule())
            && boot.findModule("jdk.management.jfr").isPresent();
    String processor = System.getProperty("os.arch", "");
    return (loadable || boot.findModule(NAME).isPresent())
        && (processor.equals("amd64") || processor.equals("x86_64") || processor.equals("aarch64"));
  }

  /**
   * Whether the module is there, after loading it if the JVM lets us.
   *
   * <p>Naming the module at start-up prints a warning and turns off the JDK's archived module
   * graph. So the command's jar instead opens the loader that the JDK uses for its own agents. A
   * program that embeds the engine passes {@code --add-modules} as usual.
   */
  static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName(LOADER_PACKAGE + ".Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
